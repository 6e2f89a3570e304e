<SyncML xmlns="SYNCML:SYNCML1.2">
<SyncHdr><VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
  <Target><LocURI>IMEI:000000000000000</LocURI></Target><Source><LocURI>https://andsf.example.com/dm</LocURI></Source></SyncHdr>
<SyncBody>
<Replace><CmdID>1</CmdID><Item><Target><LocURI>./ANDSF</LocURI></Target><Meta><MetInf xmlns="syncml:metinf"><Format>b64</Format><Type>application/vnd.syncml.dmtnds+xml</Type></MetInf></Meta><Data>PE1nbXRUcmVlIHhtbG5zPSJzeW5jbWw6ZG1kZGYxLjIiPjxWZXJEVEQ+MS4yPC9WZXJEVEQ+CjxOb2RlPjxOb2RlTmFtZT5BTkRTRjwvTm9kZU5hbWU+CjxOb2RlPjxOb2RlTmFtZT5OYW1lPC9Ob2RlTmFtZT48VmFsdWU+SG9tZTwvVmFsdWU+PC9Ob2RlPjwvTm9kZT4KPC9NZ210VHJlZT4=</Data></Item></Replace>
<Final/></SyncBody></SyncML>
