<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>https://andsf.example.com/dm</LocURI></Target>
    <Source><LocURI>IMEI:000000000000000</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Results>
      <CmdID>1</CmdID>
      <MsgRef>1</MsgRef><CmdRef>4</CmdRef>
      <Item>
        <Source><LocURI>./ANDSF/UE_Location/RPLMN</LocURI></Source>
        <Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>00101</Data>
      </Item>
    </Results>
    <Final/>
  </SyncBody>
</SyncML>
