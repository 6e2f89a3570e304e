<?xml version="1.0"?>
<wap-provisioningdoc version="1.1">
  <characteristic type="VERS">
    <parm name="version" value="12"/>
    <parm name="validity" value="604800"/>
  </characteristic>
  <characteristic type="TOKEN">
    <parm name="token" value="abc"/>
  </characteristic>
  <characteristic type="APPLICATION">
    <parm name="AppID" value="urn:oma:mo:ext-3gpp-ims:1.0"/>
    <characteristic type="3GPP_IMS">
      <parm name="AppID" value="ap2001"/>
      <characteristic type="ConRefs">
        <characteristic type="NODE">
          <parm name="ConRef" value="rcs"/>
        </characteristic>
      </characteristic>
      <parm name="PDP_ContextOperPref" value="1"/>
      <parm name="Keep_Alive_Enabled" value="0"/>
      <parm name="Timer_T1" value="900"/>
    </characteristic>
  </characteristic>
</wap-provisioningdoc>
