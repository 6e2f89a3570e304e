<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE wap-provisioningdoc PUBLIC "-//WAPFORUM//DTD PROV 1.0//EN" "http://www.wapforum.org/DTD/prov.dtd">
<wap-provisioningdoc version="1.0">
  <characteristic type="APPLICATION">
    <!-- The parms of TS 24.167 annex B. -->
    <parm name="APPID" value="3GPP_IMS"/>
    <parm name="APPREF" value="home"/>
    <parm name="NAME" value="Home IMS"/>
    <parm name="TO-NAPID" value="ims"/>
    <parm name="PDP_CONTEXTOPERPREF" value="0"/>
    <parm name="TIMER_T1" value="2000"/>
    <parm name="TIMER_T2" value="16000"/>
    <parm name="TIMER_T4" value="17000"/>
    <parm name="KEEP_ALIVE_ENABLED" value="1"/>
    <!-- Any other node goes under its name in the management object. -->
    <parm name="Private_user_identity" value="001010123456789@ims.example.com"/>
    <characteristic type="Public_user_identity_List">
      <parm name="Public_user_identity" value="sip:user@example.com"/>
      <parm name="Public_user_identity" value="tel:+15555550100"/>
    </characteristic>
    <parm name="Home_network_domain_name" value="ims.example.com"/>
    <characteristic type="ICSI_List">
      <parm name="ICSI" value="urn:urn-7:3gpp-service.ims.icsi.mmtel"/>
    </characteristic>
    <characteristic type="LBO_P-CSCF_Address">
      <characteristic type="primary">
        <parm name="Address" value="pcscf.example.com"/>
        <parm name="AddressType" value="FQDN"/>
      </characteristic>
      <characteristic type="backup">
        <parm name="Address" value="2001:db8::1"/>
        <parm name="AddressType" value="IPv6"/>
      </characteristic>
    </characteristic>
    <parm name="Voice_Domain_Preference_E_UTRAN" value="3"/>
    <characteristic type="Media_type_restriction_policy">
      <characteristic type="no-video-abroad">
        <parm name="Media_type" value="video"/>
        <parm name="Roaming"/>
      </characteristic>
    </characteristic>
  </characteristic>
</wap-provisioningdoc>
