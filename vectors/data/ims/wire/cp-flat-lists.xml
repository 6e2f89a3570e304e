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
    <characteristic type="Public_user_identity_List">
      <parm name="Public_user_identity" value="tel:+12025550102"/>
      <parm name="Public_user_identity" value="sip:one@example.com"/>
    </characteristic>
    <characteristic type="ICSI_List">
      <parm name="ICSI" value="urn:urn-7:3gpp-service.ims.icsi.oma.cpm.session"/>
      <parm name="ICSI" value="urn:urn-7:3gpp-service.ims.icsi.mmtel"/>
      <parm name="ICSI_Resource_Allocation_Mode" value="1"/>
    </characteristic>
    <characteristic type="LBO_P-CSCF_Address">
      <parm name="Address" value="pcscf.example.com"/>
      <parm name="AddressType" value="FQDN"/>
      <parm name="Address" value="192.0.2.1"/>
      <parm name="AddressType" value="IPv4"/>
    </characteristic>
  </characteristic>
</wap-provisioningdoc>
