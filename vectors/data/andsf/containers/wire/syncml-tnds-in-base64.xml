<SyncML xmlns="SYNCML:SYNCML1.2">
<SyncHdr><VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
  <Target><LocURI>IMEI:000000000000000</LocURI></Target><Source><LocURI>https://andsf.example.com/dm</LocURI></Source></SyncHdr>
<SyncBody>
<Replace><CmdID>1</CmdID><Item><Target><LocURI>./ANDSF</LocURI></Target><Meta><Format xmlns="syncml:metinf">b64</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta><Data>PE1nbXRUcmVlIHhtbG5zPSJzeW5jbWw6ZG1kZGYxLjIiPjxWZXJEVEQ+MS4yPC9WZXJEVEQ+CjxOb2RlPjxOb2RlTmFtZT5BTkRTRjwvTm9kZU5hbWU+PFJUUHJvcGVydGllcz48Rm9ybWF0Pjxub2RlLz48L0Zvcm1hdD48VHlwZT48RERGTmFtZT51cm46b21hOm1vOmV4dC0zZ3BwLWFuZHNmOjEuMDwvRERGTmFtZT48L1R5cGU+PC9SVFByb3BlcnRpZXM+CjxOb2RlPjxOb2RlTmFtZT5OYW1lPC9Ob2RlTmFtZT48UlRQcm9wZXJ0aWVzPjxGb3JtYXQ+PGNoci8+PC9Gb3JtYXQ+PFR5cGU+PE1JTUU+dGV4dC9wbGFpbjwvTUlNRT48L1R5cGU+PC9SVFByb3BlcnRpZXM+PFZhbHVlPkhvbWU8L1ZhbHVlPjwvTm9kZT48L05vZGU+CjwvTWdtdFRyZWU+</Data></Item></Replace>
<Final/></SyncBody></SyncML>
