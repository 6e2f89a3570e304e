<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://dm.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Status><CmdID>99</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd><Data>200</Data></Status>
    <Replace>
      <CmdID>1</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/SNPN_Configuration/plant</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>plant</NodeName><Node><NodeName>SNPN_identifier</NodeName><Value>99999000007ed9d5</Value></Node><Node><NodeName>Timer_T1</NodeName><Value>700</Value></Node><Node><NodeName>Timer_T2</NodeName><Value>4000</Value></Node><Node><NodeName>Timer_T4</NodeName><Value>5000</Value></Node><Node><NodeName>Private_user_identity</NodeName><Value>two@example.net</Value></Node><Node><NodeName>Public_user_identity_List</NodeName><Node><NodeName>a</NodeName><Node><NodeName>Public_user_identity</NodeName><Value>sip:two@example.net</Value></Node></Node></Node><Node><NodeName>Home_network_domain_name</NodeName><Value>example.net</Value></Node><Node><NodeName>ICSI_List</NodeName><Node><NodeName>a</NodeName><Node><NodeName>ICSI</NodeName><Value>urn:urn-7:3gpp-service.ims.icsi.mmtel</Value></Node></Node></Node><Node><NodeName>Keep_Alive_Enabled</NodeName><Value>0</Value></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Final/>
  </SyncBody>
</SyncML>
