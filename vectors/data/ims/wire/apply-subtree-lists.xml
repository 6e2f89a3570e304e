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
        <Target><LocURI>./3GPP_IMS/home/LBO_P-CSCF_Address</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>LBO_P-CSCF_Address</NodeName><Node><NodeName>a</NodeName><Node><NodeName>Address</NodeName><Value>192.0.2.1</Value></Node><Node><NodeName>AddressType</NodeName><Value>IPv4</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>2</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/PhoneContext_List</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>PhoneContext_List</NodeName><Node><NodeName>a</NodeName><Node><NodeName>PhoneContext</NodeName><Value>+1202</Value></Node><Node><NodeName>Public_user_identity</NodeName><Value>sip:one@example.com</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>3</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/Media_type_restriction_policy</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>Media_type_restriction_policy</NodeName><Node><NodeName>a</NodeName><Node><NodeName>Media_type</NodeName><Value>text</Value></Node><Node><NodeName>IP-CAN</NodeName><Value>3</Value></Node><Node><NodeName>ICSI</NodeName><Value>urn:urn-7:3gpp-service.ims.icsi.oma.cpm.session</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>4</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/Default_EPS_bearer_context_usage_restriction_policy</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>Default_EPS_bearer_context_usage_restriction_policy</NodeName><Node><NodeName>a</NodeName><Node><NodeName>Media_type</NodeName><Value>video</Value></Node><Node><NodeName>ICSI</NodeName><Value>urn:urn-7:3gpp-service.ims.icsi.oma.cpm.session</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>5</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/Reliable_18x_policy</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>Reliable_18x_policy</NodeName><Node><NodeName>a</NodeName><Node><NodeName>ICSI</NodeName><Value>urn:urn-7:3gpp-service.ims.icsi.oma.cpm.session</Value></Node><Node><NodeName>Send_18x_Reliably</NodeName><Value>0</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>6</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/EPS_initial_attach_ConRefs</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>EPS_initial_attach_ConRefs</NodeName><Node><NodeName>a</NodeName><Node><NodeName>ConRef</NodeName><Value>other-nap</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>7</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/Policy_on_local_numbers</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>Policy_on_local_numbers</NodeName><Node><NodeName>a</NodeName><Node><NodeName>ICSI</NodeName><Value>urn:urn-7:3gpp-service.ims.icsi.oma.cpm.session</Value></Node><Node><NodeName>Local_number_type</NodeName><Value>2</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>8</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/3GPP_PS_data_off</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>3GPP_PS_data_off</NodeName><Node><NodeName>SMSoIP_exempt</NodeName><Value>1</Value></Node><Node><NodeName>non_3GPP_ICSIs_exempt</NodeName><Node><NodeName>a</NodeName><Node><NodeName>non_3GPP_ICSI_exempt</NodeName><Value>urn:example:map</Value></Node></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Final/>
  </SyncBody>
</SyncML>
