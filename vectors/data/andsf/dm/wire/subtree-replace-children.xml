<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://andsf.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Replace>
      <CmdID>1</CmdID>
      <Item>
        <Target><LocURI>./ANDSF/Policy</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format></Meta>
        <Data><![CDATA[<work>
          <RulePriority>3</RulePriority>
          <PLMN>00101</PLMN>
          <PrioritizedAccess>
            <a>
              <AccessTechnology>3</AccessTechnology>
              <AccessId>Cafe</AccessId>
              <AccessNetworkPriority>10</AccessNetworkPriority>
            </a>
          </PrioritizedAccess>
        </work>]]></Data>
      </Item>
    </Replace>
    <Final/>
  </SyncBody>
</SyncML>
