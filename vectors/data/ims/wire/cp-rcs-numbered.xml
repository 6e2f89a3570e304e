<?xml version="1.0"?>
<wap-provisioningdoc version="1.1">
  <characteristic type="VERS">
    <parm name="version" value="12"/>
    <parm name="validity" value="604800"/>
  </characteristic>
  <characteristic type="APPLICATION">
    <parm name="AppID" value="ap2001"/>
    <characteristic type="ConRefs">
      <characteristic type="NODE">
        <parm name="ConRef" value="rcs"/>
      </characteristic>
    </characteristic>
    <parm name="PDP_ContextOperPref" value="1"/>
    <parm name="Keep_Alive_Enabled" value="0"/>
    <characteristic type="LBO_P-CSCF_Address">
      <characteristic type="LBO_P-CSCF_Addresses">
        <parm name="Address2" value="192.0.2.20"/>
        <parm name="AddressType2" value="IPv4"/>
        <parm name="Address1" value="west.example.org"/>
        <parm name="AddressType1" value="FQDN"/>
      </characteristic>
    </characteristic>
  </characteristic>
</wap-provisioningdoc>
