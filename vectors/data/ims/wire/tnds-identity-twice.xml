<?xml version="1.0" encoding="UTF-8"?>
<MgmtTree xmlns="syncml:dmddf1.2">
  <VerDTD>1.2</VerDTD>
  <Node><NodeName>3GPP_IMS</NodeName><RTProperties><Format><node/></Format></RTProperties>
    <Node><NodeName>home</NodeName><RTProperties><Format><node/></Format><Type><DDFName>urn:oma:mo:ext-3gpp-ims:1.0</DDFName></Type></RTProperties>
      <Node><NodeName>AppID</NodeName><RTProperties><Format><chr/></Format></RTProperties><Value>ap2001</Value></Node>
      <Node><NodeName>ConRefs</NodeName><RTProperties><Format><node/></Format></RTProperties>
        <Node><NodeName>a</NodeName><RTProperties><Format><node/></Format></RTProperties>
          <Node><NodeName>ConRef</NodeName><RTProperties><Format><chr/></Format></RTProperties><Value>nap</Value></Node>
        </Node>
      </Node>
      <Node><NodeName>PDP_ContextOperPref</NodeName><RTProperties><Format><bool/></Format></RTProperties><Value>0</Value></Node>
      <Node><NodeName>Timer_T1</NodeName><RTProperties><Format><int/></Format></RTProperties><Value>2000</Value></Node>
      <Node><NodeName>Timer_T2</NodeName><RTProperties><Format><int/></Format></RTProperties><Value>16000</Value></Node>
      <Node><NodeName>Timer_T4</NodeName><RTProperties><Format><int/></Format></RTProperties><Value>17000</Value></Node>
      <Node><NodeName>Private_user_identity</NodeName><RTProperties><Format><chr/></Format></RTProperties><Value>one@example.com</Value></Node>
      <Node><NodeName>Public_user_identity_List</NodeName><RTProperties><Format><node/></Format></RTProperties>
        <Node><NodeName>a</NodeName><RTProperties><Format><node/></Format></RTProperties>
          <Node><NodeName>Public_user_identity</NodeName><RTProperties><Format><chr/></Format></RTProperties><Value>sip:one@example.com</Value></Node>
          <Node><NodeName>Public_user_identity</NodeName><RTProperties><Format><chr/></Format></RTProperties><Value>tel:+12025550102</Value></Node>
        </Node>
      </Node>
      <Node><NodeName>Home_network_domain_name</NodeName><RTProperties><Format><chr/></Format></RTProperties><Value>example.com</Value></Node>
      <Node><NodeName>ICSI_List</NodeName><RTProperties><Format><node/></Format></RTProperties></Node>
      <Node><NodeName>Keep_Alive_Enabled</NodeName><RTProperties><Format><bool/></Format></RTProperties><Value>1</Value></Node>
    </Node>
  </Node>
</MgmtTree>
