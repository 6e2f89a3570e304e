<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://andsf.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Add>
      <CmdID>1</CmdID>
      <Item>
        <Target><LocURI>./ANDSF/Policy/night</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">node</Format></Meta>
      </Item>
    </Add>
    <Add>
      <CmdID>2</CmdID>
      <Item>
        <Target><LocURI>./ANDSF/Policy/night/RulePriority</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>1</Data>
      </Item>
      <Item>
        <Target><LocURI>./ANDSF/Policy/night/PLMN</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>00101</Data>
      </Item>
      <Item>
        <Target><LocURI>./ANDSF/Policy/night/PrioritizedAccess/a/AccessTechnology</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>3</Data>
      </Item>
      <Item>
        <Target><LocURI>./ANDSF/Policy/night/PrioritizedAccess/a/AccessId</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>Cafe</Data>
      </Item>
      <Item>
        <Target><LocURI>./ANDSF/Policy/night/PrioritizedAccess/a/AccessNetworkPriority</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>10</Data>
      </Item>
    </Add>
    <Final/>
  </SyncBody>
</SyncML>
