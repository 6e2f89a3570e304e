<wap-provisioningdoc version="1.1">
<characteristic type="APPLICATION">
<parm name="APPID" value="3GPP_IMS"/>
<parm name="APPREF" value="home"/>
<parm name="TO-NAPID" value="nap"/>
<parm name="PDP_CONTEXTOPERPREF" value="1"/>
<parm name="KEEP_ALIVE_ENABLED" value="0"/>
<characteristic type="ICSI_List">
<parm name="ICSI" value="urn:example:chat"/>
</characteristic>
<characteristic type="ConRefs">
<parm name="ConRef" value="second"/>
</characteristic>
</characteristic>
<characteristic type="NAPDEF">
<parm name="NAPID" value="nap"/>
<parm name="NAME" value="IMS access"/>
<parm name="BEARER" value="GSM-GPRS"/>
<parm name="NAP-ADDRESS" value="ims"/>
<parm name="NAP-ADDRTYPE" value="APN"/>
</characteristic>
</wap-provisioningdoc>
