<?xml version="1.0" encoding="UTF-8"?>
<wap-provisioningdoc version="1.1">
  <characteristic type="NAPDEF">
    <parm value='ims' name='NAPID'></parm>
    <parm value='ims' name='NAME'></parm>
    <parm value='GSM-GPRS' name='BEARER'></parm>
    <parm value='ims' name='NAP-ADDRESS'></parm>
    <parm value='APN' name='NAP-ADDRTYPE'></parm>
  </characteristic>
  <characteristic type="APPLICATION">
    <parm value='3GPP_IMS' name='APPID'></parm>
    <parm value='Home IMS' name='NAME'></parm>
    <parm value='ims' name='TO-NAPID'></parm>
    <parm value='1' name='PDP_CONTEXTOPERPREF'></parm>
    <parm value='0' name='KEEP_ALIVE_ENABLED'></parm>
    <parm value='192.0.2.7' name='P-CSCF_ADDRESS'></parm>
    <parm value='700' name='TIMER_T1'></parm>
    <parm value='6000' name='TIMER_T2'></parm>
    <parm value='9000' name='TIMER_T4'></parm>
  </characteristic>
  <characteristic type="APPLICATION">
    <parm value='ap2001' name='APPID'></parm>
    <parm value='Home IMS' name='NAME'></parm>
    <parm value='ims' name='TO-NAPID'></parm>
    <parm value='1' name='PDP_CONTEXTOPERPREF'></parm>
    <parm value='0' name='KEEP_ALIVE_ENABLED'></parm>
    <parm value='192.0.2.7' name='P-CSCF_ADDRESS'></parm>
    <parm value='700' name='TIMER_T1'></parm>
    <parm value='6000' name='TIMER_T2'></parm>
    <parm value='9000' name='TIMER_T4'></parm>
  </characteristic>
</wap-provisioningdoc>
