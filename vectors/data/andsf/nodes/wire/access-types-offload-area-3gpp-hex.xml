<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://andsf.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Status><CmdID>18</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd><Data>200</Data></Status>
    <Get><CmdID>1</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria</LocURI></Target></Item></Get>
    <Get><CmdID>2</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when</LocURI></Target></Item></Get>
    <Get><CmdID>3</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/ValidityArea</LocURI></Target></Item></Get>
    <Get><CmdID>4</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/ValidityArea/3GPP_Location</LocURI></Target></Item></Get>
    <Get><CmdID>5</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/ValidityArea/3GPP_Location/cell</LocURI></Target></Item></Get>
    <Get><CmdID>6</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/ValidityArea/3GPP_Location/cell/PLMN</LocURI></Target></Item></Get>
    <Get><CmdID>7</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/ValidityArea/3GPP_Location/cell/TAC</LocURI></Target></Item></Get>
    <Get><CmdID>8</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/ValidityArea/3GPP_Location/cell/LAC</LocURI></Target></Item></Get>
    <Get><CmdID>9</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/ValidityArea/3GPP_Location/cell/GERAN_CI</LocURI></Target></Item></Get>
    <Get><CmdID>10</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/ValidityArea/3GPP_Location/cell/UTRAN_CI</LocURI></Target></Item></Get>
    <Get><CmdID>11</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/ValidityArea/3GPP_Location/cell/EUTRA_CI</LocURI></Target></Item></Get>
    <Replace><CmdID>12</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/ValidityArea/3GPP_Location/cell/PLMN</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>46000</Data></Item></Replace>
    <Replace><CmdID>13</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/ValidityArea/3GPP_Location/cell/TAC</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>0B1C</Data></Item></Replace>
    <Replace><CmdID>14</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/ValidityArea/3GPP_Location/cell/LAC</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>D20E</Data></Item></Replace>
    <Replace><CmdID>15</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/ValidityArea/3GPP_Location/cell/GERAN_CI</LocURI></Target><Meta><Format xmlns="syncml:metinf">bin</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>8C31</Data></Item></Replace>
    <Replace><CmdID>16</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/ValidityArea/3GPP_Location/cell/UTRAN_CI</LocURI></Target><Meta><Format xmlns="syncml:metinf">bin</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>9ABCDE1</Data></Item></Replace>
    <Replace><CmdID>17</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForNonSeamlessOffload/nswo/RoutingCriteria/when/ValidityArea/3GPP_Location/cell/EUTRA_CI</LocURI></Target><Meta><Format xmlns="syncml:metinf">bin</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>F1E2D3C</Data></Item></Replace>
    <Final/>
  </SyncBody>
</SyncML>
