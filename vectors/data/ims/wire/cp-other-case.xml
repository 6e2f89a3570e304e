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
    <parm name="AppID" value="ap2001"/>
    <characteristic type="ConRefs">
      <parm name="ConRef" value="nap"/>
    </characteristic>
    <parm name="PDP_ContextOperPref" value="1"/>
    <parm name="Keep_Alive_Enabled" value="0"/>
    <parm name="Private_User_Identity" value="One@example.com"/>
    <parm name="timer_t1" value="500"/>
  </characteristic>
</wap-provisioningdoc>
