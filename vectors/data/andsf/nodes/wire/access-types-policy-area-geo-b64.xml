<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://andsf.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Status><CmdID>11</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd><Data>200</Data></Status>
    <Get><CmdID>1</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/ValidityArea</LocURI></Target></Item></Get>
    <Get><CmdID>2</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/ValidityArea/Geo_Location</LocURI></Target></Item></Get>
    <Get><CmdID>3</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/ValidityArea/Geo_Location/Circular</LocURI></Target></Item></Get>
    <Get><CmdID>4</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/ValidityArea/Geo_Location/Circular/circle</LocURI></Target></Item></Get>
    <Get><CmdID>5</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/ValidityArea/Geo_Location/Circular/circle/AnchorLatitude</LocURI></Target></Item></Get>
    <Get><CmdID>6</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/ValidityArea/Geo_Location/Circular/circle/AnchorLongitude</LocURI></Target></Item></Get>
    <Get><CmdID>7</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/ValidityArea/Geo_Location/Circular/circle/Radius</LocURI></Target></Item></Get>
    <Replace><CmdID>8</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/ValidityArea/Geo_Location/Circular/circle/AnchorLatitude</LocURI></Target><Meta><Format xmlns="syncml:metinf">b64</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>RXwl</Data></Item></Replace>
    <Replace><CmdID>9</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/ValidityArea/Geo_Location/Circular/circle/AnchorLongitude</LocURI></Target><Meta><Format xmlns="syncml:metinf">b64</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>AavN</Data></Item></Replace>
    <Replace><CmdID>10</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/ValidityArea/Geo_Location/Circular/circle/Radius</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>40000</Data></Item></Replace>
    <Final/>
  </SyncBody>
</SyncML>
