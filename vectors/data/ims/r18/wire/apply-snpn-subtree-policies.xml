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
        <Target><LocURI>./3GPP_IMS/home/SNPN_Configuration/plant/LBO_P-CSCF_Address</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>LBO_P-CSCF_Address</NodeName><Node><NodeName>n</NodeName><Node><NodeName>Address</NodeName><Value>192.0.2.1</Value></Node><Node><NodeName>AddressType</NodeName><Value>IPv4</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>2</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/SNPN_Configuration/plant/PhoneContext_List</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>PhoneContext_List</NodeName><Node><NodeName>n</NodeName><Node><NodeName>PhoneContext</NodeName><Value>lab.example.net</Value></Node><Node><NodeName>Public_user_identity</NodeName><Value>sip:two@example.net</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>3</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/SNPN_Configuration/plant/Media_type_restriction_policy</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>Media_type_restriction_policy</NodeName><Node><NodeName>n</NodeName><Node><NodeName>Media_type</NodeName><Value>text</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>4</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/SNPN_Configuration/plant/Reliable_18x_policy</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>Reliable_18x_policy</NodeName><Node><NodeName>n</NodeName><Node><NodeName>Send_18x_Reliably</NodeName><Value>0</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>5</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/SNPN_Configuration/plant/Policy_on_local_numbers</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>Policy_on_local_numbers</NodeName><Node><NodeName>n</NodeName><Node><NodeName>ICSI</NodeName><Value>urn:urn-7:3gpp-service.ims.icsi.oma.cpm.session</Value></Node><Node><NodeName>Local_number_type</NodeName><Value>1</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>6</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/SNPN_Configuration/plant/3GPP_PS_data_off</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>3GPP_PS_data_off</NodeName><Node><NodeName>SMSoIP_exempt</NodeName><Value>0</Value></Node><Node><NodeName>non_3GPP_ICSIs_exempt</NodeName><Node><NodeName>a</NodeName><Node><NodeName>non_3GPP_ICSI_exempt</NodeName><Value>urn:example:game</Value></Node></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>7</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/SNPN_Configuration/plant/IMS_Registration_Policy</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>IMS_Registration_Policy</NodeName><Node><NodeName>n</NodeName><Node><NodeName>Stay_Registered_When_VoPS_Not_Supported</NodeName><Value>1</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>8</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/SNPN_Configuration/plant/Default_QoS_Flow_usage_restriction_policy</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>Default_QoS_Flow_usage_restriction_policy</NodeName><Node><NodeName>n</NodeName><Node><NodeName>Media_type</NodeName><Value>video</Value></Node></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>9</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/SNPN_Configuration/plant/Session_Timer_Policy</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD><Node><NodeName>Session_Timer_Policy</NodeName><Node><NodeName>Session_Timer_Support</NodeName><Value>0</Value></Node></Node></MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Final/>
  </SyncBody>
</SyncML>
