<?xml version="1.0"?>
<wap-provisioningdoc version="1.1">
  <characteristic type="VERS">
    <parm name="version" value="12"/>
    <parm name="validity" value="604800"/>
  </characteristic>
  <characteristic type="APPLICATION">
    <parm name="AppID" value="ap2001"/>
    <parm name="Home_network_domain_name" value="ims.example.org"/>
    <parm name="Timer_T4" value="8000"/>
  </characteristic>
</wap-provisioningdoc>
