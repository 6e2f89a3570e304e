<?xml version="1.0" encoding="UTF-8"?>
<wap-provisioningdoc version="1.1">
  <characteristic type="NAPDEF">
    <parm name="NAPID" value="nap"/>
    <parm name="NAME" value="IMS access"/>
    <parm name="BEARER" value="GSM-GPRS"/>
    <parm name="NAP-ADDRESS" value="ims"/>
    <parm name="NAP-ADDRTYPE" value="APN"/>
  </characteristic>
  <characteristic type="APPLICATION">
    <parm name="APPID" value="3GPP_IMS"/>
    <parm name="PROVIDER-ID" value="example.com"/>
    <parm name="TO-NAPID" value="nap"/>
    <parm name="PDP_CONTEXTOPERPREF" value="1"/>
    <parm name="KEEP_ALIVE_ENABLED" value="0"/>
    <parm name="NAME" value="ap2001"/>
    <parm name="P-CSCF_ADDRESS" value="192.0.2.7"/>
    <parm name="TIMER_T1" value="500"/>
    <parm name="TIMER_T2" value="4000"/>
    <parm name="TIMER_T4" value="5000"/>
  </characteristic>
  <characteristic type="APPLICATION">
    <parm name="APPID" value="ap2001"/>
    <parm name="PROVIDER-ID" value="example.com"/>
    <parm name="TO-NAPID" value="nap"/>
    <parm name="PDP_CONTEXTOPERPREF" value="1"/>
    <parm name="KEEP_ALIVE_ENABLED" value="0"/>
    <parm name="NAME" value="ap2001"/>
    <parm name="P-CSCF_ADDRESS" value="192.0.2.7"/>
    <parm name="TIMER_T1" value="500"/>
    <parm name="TIMER_T2" value="4000"/>
    <parm name="TIMER_T4" value="5000"/>
  </characteristic>
</wap-provisioningdoc>
