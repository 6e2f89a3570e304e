<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>1</MsgID>
    <Target><LocURI>https://andsf.example.com/dm</LocURI></Target>
    <Source><LocURI>IMEI:000000000000000</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Alert>
      <CmdID>1</CmdID>
      <Data>1201</Data>
    </Alert>
    <Replace>
      <CmdID>2</CmdID>
      <Item>
        <Source><LocURI>./DevInfo/DevId</LocURI></Source>
        <Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>IMEI:000000000000000</Data>
      </Item>
      <Item>
        <Source><LocURI>./DevInfo/Man</LocURI></Source>
        <Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>Example</Data>
      </Item>
      <Item>
        <Source><LocURI>./DevInfo/Mod</LocURI></Source>
        <Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>One</Data>
      </Item>
      <Item>
        <Source><LocURI>./DevInfo/DmV</LocURI></Source>
        <Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>1.0</Data>
      </Item>
      <Item>
        <Source><LocURI>./DevInfo/Lang</LocURI></Source>
        <Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>en</Data>
      </Item>
    </Replace>
    <Alert>
      <CmdID>3</CmdID>
      <Data>1226</Data>
      <Item>
        <Source><LocURI>./ANDSF</LocURI></Source>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">urn:oma:at:ext-3gpp-andsf:1.0:ue_location</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2">
          <VerDTD>1.2</VerDTD>
          <Node><NodeName>UE_Location</NodeName>
            <Node><NodeName>RPLMN</NodeName><Value>00101</Value></Node>
          </Node>
        </MgmtTree>]]></Data>
      </Item>
    </Alert>
    <Final/>
  </SyncBody>
</SyncML>
