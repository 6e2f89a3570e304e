<?xml version="1.0"?>
<wap-provisioningdoc version="1.1">
	<characteristic type="VERS"><parm name="version" value="7"/></characteristic>
	<characteristic type="APPLICATION">
		<parm name="AppID" value="ap2001"/>
		<parm name="Name" value=" Lab "/>
		<parm name="AppRef" value="lab"/>
		<parm name="PROVIDER-ID" value="example"/>
		<characteristic type="ConRefs"><parm name="ConRef" value="TODO"/></characteristic>
		<parm name="PDP_ContextOperPref" value="1"/>
		<parm name="Private_User_Identity" value="+__NUMBER__@example.com"/>
		<characteristic type="Ext"><parm name="Retries" value="3"/></characteristic>
		<characteristic type="ICSI_List"/>
		<characteristic type="LBO_P-CSCF_Address">
			<parm name="Address" value="p.example.com"/>
			<parm name="AddressType" value="FQDN"/>
			<parm name="Address" value="192.0.2.7"/>
			<parm name="AddressType" value="IPv4"/>
		</characteristic>
		<parm name="Keep_Alive_Enabled" value="1"/>
		<parm name="RegRetryBaseTime" value="45"/>
		<characteristic type="APPAUTH"><parm name="Realm" value="example.com"/></characteristic>
	</characteristic>
	<characteristic type="APPLICATION">
		<parm name="AppID" value="ap2002"/>
		<characteristic type="IM"><parm name="TimerIdle" value=""/></characteristic>
		<characteristic type="CPM"/>
	</characteristic>
</wap-provisioningdoc>
