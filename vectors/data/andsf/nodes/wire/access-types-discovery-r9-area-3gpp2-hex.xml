<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://andsf.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Status><CmdID>17</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd><Data>200</Data></Status>
    <Get><CmdID>1</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea</LocURI></Target></Item></Get>
    <Get><CmdID>2</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/3GPP2_Location</LocURI></Target></Item></Get>
    <Get><CmdID>3</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/3GPP2_Location/1x</LocURI></Target></Item></Get>
    <Get><CmdID>4</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/3GPP2_Location/1x/system</LocURI></Target></Item></Get>
    <Get><CmdID>5</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/3GPP2_Location/1x/system/SID</LocURI></Target></Item></Get>
    <Get><CmdID>6</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/3GPP2_Location/1x/system/NID</LocURI></Target></Item></Get>
    <Get><CmdID>7</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/3GPP2_Location/1x/system/Base_ID</LocURI></Target></Item></Get>
    <Get><CmdID>8</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/3GPP2_Location/HRPD</LocURI></Target></Item></Get>
    <Get><CmdID>9</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/3GPP2_Location/HRPD/sector</LocURI></Target></Item></Get>
    <Get><CmdID>10</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/3GPP2_Location/HRPD/sector/Sector_ID</LocURI></Target></Item></Get>
    <Get><CmdID>11</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/3GPP2_Location/HRPD/sector/Netmask</LocURI></Target></Item></Get>
    <Replace><CmdID>12</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/3GPP2_Location/1x/system/SID</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>22</Data></Item></Replace>
    <Replace><CmdID>13</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/3GPP2_Location/1x/system/NID</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>305</Data></Item></Replace>
    <Replace><CmdID>14</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/3GPP2_Location/1x/system/Base_ID</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>2910</Data></Item></Replace>
    <Replace><CmdID>15</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/3GPP2_Location/HRPD/sector/Sector_ID</LocURI></Target><Meta><Format xmlns="syncml:metinf">bin</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>F1E2D3C4B5A69788796A5B4C3D2E1F80</Data></Item></Replace>
    <Replace><CmdID>16</CmdID><Item><Target><LocURI>./ANDSF/DiscoveryInformation/network/AccessNetworkArea/3GPP2_Location/HRPD/sector/Netmask</LocURI></Target><Meta><Format xmlns="syncml:metinf">bin</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>40</Data></Item></Replace>
    <Final/>
  </SyncBody>
</SyncML>
