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
    <parm name="APPID" value="ap2001"/>
    <characteristic type="ConRefs">
      <parm name="ConRef" value="nap"/>
    </characteristic>
    <parm name="PDP_ContextOperPref" value="1"/>
    <parm name="Keep_Alive_Enabled" value="0"/>
    <characteristic type="ICSI_List"/>
    <characteristic type="LBO_P-CSCF_Address">
      <characteristic type="Node2">
        <parm name="Address" value="pcscf.example.com"/>
        <parm name="AddressType" value="FQDN"/>
      </characteristic>
      <characteristic type="Node1">
        <parm name="Address" value="192.0.2.1"/>
        <parm name="AddressType" value="IPv4"/>
      </characteristic>
    </characteristic>
  </characteristic>
</wap-provisioningdoc>
