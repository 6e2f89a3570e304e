<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://andsf.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Status><CmdID>11</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd><Data>200</Data></Status>
    <Get><CmdID>1</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/TimeOfDay</LocURI></Target></Item></Get>
    <Get><CmdID>2</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/TimeOfDay/period</LocURI></Target></Item></Get>
    <Get><CmdID>3</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/TimeOfDay/period/TimeStart</LocURI></Target></Item></Get>
    <Get><CmdID>4</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/TimeOfDay/period/TimeStop</LocURI></Target></Item></Get>
    <Get><CmdID>5</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/TimeOfDay/period/DateStart</LocURI></Target></Item></Get>
    <Get><CmdID>6</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/TimeOfDay/period/DateStop</LocURI></Target></Item></Get>
    <Replace><CmdID>7</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/TimeOfDay/period/TimeStart</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>09:20:40</Data></Item></Replace>
    <Replace><CmdID>8</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/TimeOfDay/period/TimeStop</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>18:50:05</Data></Item></Replace>
    <Replace><CmdID>9</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/TimeOfDay/period/DateStart</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>2026-04-05</Data></Item></Replace>
    <Replace><CmdID>10</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/TimeOfDay/period/DateStop</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>2027-01-26</Data></Item></Replace>
    <Final/>
  </SyncBody>
</SyncML>
