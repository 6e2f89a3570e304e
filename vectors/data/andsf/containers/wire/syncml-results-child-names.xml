<SyncML xmlns="SYNCML:SYNCML1.2">
<SyncHdr><VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
  <Target><LocURI>IMEI:000000000000000</LocURI></Target><Source><LocURI>https://andsf.example.com/dm</LocURI></Source></SyncHdr>
<SyncBody>
<Results><CmdID>1</CmdID><Item><Source><LocURI>./ANDSF</LocURI></Source><Meta><Format xmlns="syncml:metinf">node</Format></Meta><Data>Name</Data></Item></Results>
<Results><CmdID>2</CmdID><Item><Source><LocURI>./ANDSF/Name</LocURI></Source><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>Home</Data></Item></Results>
<Final/></SyncBody></SyncML>
