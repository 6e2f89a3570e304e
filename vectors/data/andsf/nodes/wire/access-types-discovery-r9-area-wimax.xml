<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://andsf.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Status><CmdID>9</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd><Data>200</Data></Status>
    <Get><CmdID>1</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea</LocURI></Target></Item></Get>
    <Get><CmdID>2</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/WiMAX_Location</LocURI></Target></Item></Get>
    <Get><CmdID>3</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/WiMAX_Location/station</LocURI></Target></Item></Get>
    <Get><CmdID>4</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/WiMAX_Location/station/NAP-ID</LocURI></Target></Item></Get>
    <Get><CmdID>5</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/WiMAX_Location/station/BS-ID</LocURI></Target></Item></Get>
    <Replace><CmdID>6</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/WiMAX_Location/station/NAP-ID</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>001234</Data></Item></Replace>
    <Replace><CmdID>7</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/WiMAX_Location/station/BS-ID</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>000987</Data></Item></Replace>
    <Final/>
  </SyncBody>
</SyncML>
