<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://andsf.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Status><CmdID>9</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd><Data>200</Data></Status>
    <Add>
      <CmdID>1</CmdID>
      <Item>
        <Target><LocURI>./ANDSF/Policy/work</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">node</Format></Meta>
      </Item>
    </Add>
    <Add>
      <CmdID>2</CmdID>
      <Item>
        <Target><LocURI>./ANDSF/Policy/work/RulePriority</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>3</Data>
      </Item>
    </Add>
    <Add>
      <CmdID>3</CmdID>
      <Item>
        <Target><LocURI>./ANDSF/Policy/work/PLMN</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>00101</Data>
      </Item>
    </Add>
    <Add>
      <CmdID>4</CmdID>
      <Item>
        <Target><LocURI>./ANDSF/Policy/work/PrioritizedAccess/a/AccessTechnology</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>3</Data>
      </Item>
    </Add>
    <Add>
      <CmdID>5</CmdID>
      <Item>
        <Target><LocURI>./ANDSF/Policy/work/PrioritizedAccess/a/AccessId</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>Office</Data>
      </Item>
    </Add>
    <Add>
      <CmdID>6</CmdID>
      <Item>
        <Target><LocURI>./ANDSF/Policy/work/PrioritizedAccess/a/AccessNetworkPriority</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>10</Data>
      </Item>
    </Add>
    <Final/>
  </SyncBody>
</SyncML>
