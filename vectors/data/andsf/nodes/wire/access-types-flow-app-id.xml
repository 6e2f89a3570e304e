<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://andsf.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Status><CmdID>9</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd><Data>200</Data></Status>
    <Get><CmdID>1</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/App-ID</LocURI></Target></Item></Get>
    <Get><CmdID>2</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/App-ID/os</LocURI></Target></Item></Get>
    <Get><CmdID>3</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/App-ID/os/OSId</LocURI></Target></Item></Get>
    <Get><CmdID>4</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/App-ID/os/OSApps</LocURI></Target></Item></Get>
    <Get><CmdID>5</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/App-ID/os/OSApps/app</LocURI></Target></Item></Get>
    <Get><CmdID>6</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/App-ID/os/OSApps/app/OSAppId</LocURI></Target></Item></Get>
    <Replace><CmdID>7</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/App-ID/os/OSId</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>0b9e6c52-41d7-4a38-9f60-c3e81a5d27b4</Data></Item></Replace>
    <Replace><CmdID>8</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/App-ID/os/OSApps/app/OSAppId</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>com.example.mail</Data></Item></Replace>
    <Final/>
  </SyncBody>
</SyncML>
