<?xml version="1.0" encoding="UTF-8"?>
<wap-provisioningdoc version="2.0">
  <characteristic type="NAPDEF">
    <parm name="NAPID" value="nap"/>
    <parm name="NAME" value="IMS access"/>
    <parm name="BEARER" value="GSM-GPRS"/>
    <parm name="NAP-ADDRESS" value="ims"/>
    <parm name="NAP-ADDRTYPE" value="APN"/>
  </characteristic>
  <characteristic type="APPLICATION">
    <parm name="APPID" value="3GPP_IMS"/>
    <parm name="TO-NAPID" value="nap"/>
    <parm name="PDP_CONTEXTOPERPREF" value="1"/>
    <parm name="KEEP_ALIVE_ENABLED" value="0"/>
  </characteristic>
  <characteristic type="APPLICATION">
    <parm name="APPID" value="ap2001"/>
    <parm name="TO-NAPID" value="nap"/>
    <parm name="PDP_CONTEXTOPERPREF" value="1"/>
    <parm name="KEEP_ALIVE_ENABLED" value="0"/>
  </characteristic>
</wap-provisioningdoc>
