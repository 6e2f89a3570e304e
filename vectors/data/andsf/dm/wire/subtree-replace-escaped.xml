<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://andsf.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Status><CmdID>9</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd><Data>200</Data></Status>
    <Replace>
      <CmdID>1</CmdID>
      <Item>
        <Target><LocURI>./ANDSF/Policy/night</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data>&lt;MgmtTree xmlns="syncml:dmddf1.2"&gt;
          &lt;VerDTD&gt;1.2&lt;/VerDTD&gt;
          &lt;Node&gt;&lt;NodeName&gt;night&lt;/NodeName&gt;&lt;RTProperties&gt;&lt;Format&gt;&lt;node/&gt;&lt;/Format&gt;&lt;Type&gt;&lt;DDFName/&gt;&lt;/Type&gt;&lt;/RTProperties&gt;
            &lt;Node&gt;&lt;NodeName&gt;RulePriority&lt;/NodeName&gt;&lt;RTProperties&gt;&lt;Format&gt;&lt;int/&gt;&lt;/Format&gt;&lt;Type&gt;&lt;MIME&gt;text/plain&lt;/MIME&gt;&lt;/Type&gt;&lt;/RTProperties&gt;&lt;Value&gt;5&lt;/Value&gt;&lt;/Node&gt;
            &lt;Node&gt;&lt;NodeName&gt;PLMN&lt;/NodeName&gt;&lt;RTProperties&gt;&lt;Format&gt;&lt;chr/&gt;&lt;/Format&gt;&lt;Type&gt;&lt;MIME&gt;text/plain&lt;/MIME&gt;&lt;/Type&gt;&lt;/RTProperties&gt;&lt;Value&gt;00101&lt;/Value&gt;&lt;/Node&gt;
            &lt;Node&gt;&lt;NodeName&gt;PrioritizedAccess&lt;/NodeName&gt;&lt;RTProperties&gt;&lt;Format&gt;&lt;node/&gt;&lt;/Format&gt;&lt;Type&gt;&lt;DDFName/&gt;&lt;/Type&gt;&lt;/RTProperties&gt;
              &lt;Node&gt;&lt;NodeName&gt;a&lt;/NodeName&gt;&lt;RTProperties&gt;&lt;Format&gt;&lt;node/&gt;&lt;/Format&gt;&lt;Type&gt;&lt;DDFName/&gt;&lt;/Type&gt;&lt;/RTProperties&gt;
                &lt;Node&gt;&lt;NodeName&gt;AccessTechnology&lt;/NodeName&gt;&lt;RTProperties&gt;&lt;Format&gt;&lt;int/&gt;&lt;/Format&gt;&lt;Type&gt;&lt;MIME&gt;text/plain&lt;/MIME&gt;&lt;/Type&gt;&lt;/RTProperties&gt;&lt;Value&gt;3&lt;/Value&gt;&lt;/Node&gt;
                &lt;Node&gt;&lt;NodeName&gt;AccessNetworkPriority&lt;/NodeName&gt;&lt;RTProperties&gt;&lt;Format&gt;&lt;int/&gt;&lt;/Format&gt;&lt;Type&gt;&lt;MIME&gt;text/plain&lt;/MIME&gt;&lt;/Type&gt;&lt;/RTProperties&gt;&lt;Value&gt;10&lt;/Value&gt;&lt;/Node&gt;
              &lt;/Node&gt;
            &lt;/Node&gt;
          &lt;/Node&gt;
        &lt;/MgmtTree&gt;</Data>
      </Item>
    </Replace>
    <Final/>
  </SyncBody>
</SyncML>
