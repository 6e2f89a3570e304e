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
        <Target><LocURI>./3GPP_IMS/home/Media_type_restriction_policy/a</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>a</NodeName><Node><NodeName>Media_type</NodeName><Value>text</Value></Node><Node><NodeName>IP-CAN</NodeName><Value>3</Value></Node><Node><NodeName>ICSI</NodeName><Value>urn:urn-7:3gpp-service.ims.icsi.oma.cpm.session</Value></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>2</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/Default_EPS_bearer_context_usage_restriction_policy/a</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>a</NodeName><Node><NodeName>Media_type</NodeName><Value>video</Value></Node><Node><NodeName>ICSI</NodeName><Value>urn:urn-7:3gpp-service.ims.icsi.oma.cpm.session</Value></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>3</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/Reliable_18x_policy/a</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>a</NodeName><Node><NodeName>ICSI</NodeName><Value>urn:urn-7:3gpp-service.ims.icsi.oma.cpm.session</Value></Node><Node><NodeName>Send_18x_Reliably</NodeName><Value>0</Value></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>4</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/Policy_on_local_numbers/a</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>a</NodeName><Node><NodeName>ICSI</NodeName><Value>urn:urn-7:3gpp-service.ims.icsi.oma.cpm.session</Value></Node><Node><NodeName>Local_number_type</NodeName><Value>2</Value></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>5</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/3GPP_PS_data_off/non_3GPP_ICSIs_exempt</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>non_3GPP_ICSIs_exempt</NodeName><Node><NodeName>b</NodeName><Node><NodeName>non_3GPP_ICSI_exempt</NodeName><Value>urn:example:map</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>6</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/3GPP_PS_data_off/non_3GPP_ICSIs_exempt/b</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>b</NodeName><Node><NodeName>non_3GPP_ICSI_exempt</NodeName><Value>urn:example:map</Value></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Final/>
  </SyncBody>
</SyncML>
