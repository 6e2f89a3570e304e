<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://dm.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Status><CmdID>9</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd><Data>200</Data></Status>
    <Replace>
      <CmdID>1</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>3GPP_IMS</NodeName><Node><NodeName>home</NodeName><Node><NodeName>AppID</NodeName><Value>ap2001</Value></Node><Node><NodeName>ConRefs</NodeName><Node><NodeName>a</NodeName><Node><NodeName>ConRef</NodeName><Value>nap</Value></Node></Node></Node><Node><NodeName>PDP_ContextOperPref</NodeName><Value>0</Value></Node><Node><NodeName>Timer_T1</NodeName><Value>500</Value></Node><Node><NodeName>Timer_T2</NodeName><Value>16000</Value></Node><Node><NodeName>Timer_T4</NodeName><Value>17000</Value></Node><Node><NodeName>Private_user_identity</NodeName><Value>one@example.com</Value></Node><Node><NodeName>Public_user_identity_List</NodeName><Node><NodeName>a</NodeName><Node><NodeName>Public_user_identity</NodeName><Value>sip:one@example.com</Value></Node></Node></Node><Node><NodeName>Home_network_domain_name</NodeName><Value>example.com</Value></Node><Node><NodeName>ICSI_List</NodeName><Node><NodeName>a</NodeName><Node><NodeName>ICSI</NodeName><Value>urn:urn-7:3gpp-service.ims.icsi.mmtel</Value></Node></Node></Node><Node><NodeName>Keep_Alive_Enabled</NodeName><Value>1</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>2</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>home</NodeName><Node><NodeName>AppID</NodeName><Value>ap2001</Value></Node><Node><NodeName>ConRefs</NodeName><Node><NodeName>a</NodeName><Node><NodeName>ConRef</NodeName><Value>nap</Value></Node></Node></Node><Node><NodeName>PDP_ContextOperPref</NodeName><Value>0</Value></Node><Node><NodeName>Timer_T1</NodeName><Value>500</Value></Node><Node><NodeName>Timer_T2</NodeName><Value>16000</Value></Node><Node><NodeName>Timer_T4</NodeName><Value>17000</Value></Node><Node><NodeName>Private_user_identity</NodeName><Value>one@example.com</Value></Node><Node><NodeName>Public_user_identity_List</NodeName><Node><NodeName>a</NodeName><Node><NodeName>Public_user_identity</NodeName><Value>sip:one@example.com</Value></Node></Node></Node><Node><NodeName>Home_network_domain_name</NodeName><Value>example.com</Value></Node><Node><NodeName>ICSI_List</NodeName><Node><NodeName>a</NodeName><Node><NodeName>ICSI</NodeName><Value>urn:urn-7:3gpp-service.ims.icsi.mmtel</Value></Node></Node></Node><Node><NodeName>Keep_Alive_Enabled</NodeName><Value>1</Value></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>3</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/ConRefs</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>ConRefs</NodeName><Node><NodeName>a</NodeName><Node><NodeName>ConRef</NodeName><Value>other-nap</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>4</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/ConRefs/a</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>a</NodeName><Node><NodeName>ConRef</NodeName><Value>other-nap</Value></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>5</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/Public_user_identity_List</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>Public_user_identity_List</NodeName><Node><NodeName>a</NodeName><Node><NodeName>Public_user_identity</NodeName><Value>sip:two@example.com</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>6</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/Public_user_identity_List/a</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>a</NodeName><Node><NodeName>Public_user_identity</NodeName><Value>sip:two@example.com</Value></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>7</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/ICSI_List</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>ICSI_List</NodeName><Node><NodeName>a</NodeName><Node><NodeName>ICSI</NodeName><Value>urn:urn-7:3gpp-service.ims.icsi.mmtel</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Final/>
  </SyncBody>
</SyncML>
