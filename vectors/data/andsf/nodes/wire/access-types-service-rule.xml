<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://andsf.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Status><CmdID>25</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd><Data>200</Data></Status>
    <Get><CmdID>1</CmdID><Item><Target><LocURI>./ANDSF/ISRP</LocURI></Target></Item></Get>
    <Get><CmdID>2</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing</LocURI></Target></Item></Get>
    <Get><CmdID>3</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/PLMN</LocURI></Target></Item></Get>
    <Get><CmdID>4</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/Roaming</LocURI></Target></Item></Get>
    <Get><CmdID>5</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/UpdatePolicy</LocURI></Target></Item></Get>
    <Get><CmdID>6</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForServiceBased</LocURI></Target></Item></Get>
    <Get><CmdID>7</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForServiceBased/mapcon</LocURI></Target></Item></Get>
    <Get><CmdID>8</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForServiceBased/mapcon/RoutingRule</LocURI></Target></Item></Get>
    <Get><CmdID>9</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForServiceBased/mapcon/RoutingRule/wlan/AccessId</LocURI></Target></Item></Get>
    <Get><CmdID>10</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForServiceBased/mapcon/RoutingRule/wlan/SecondaryAccessId</LocURI></Target></Item></Get>
    <Get><CmdID>11</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForServiceBased/mapcon/RoutingRule/wlan</LocURI></Target></Item></Get>
    <Get><CmdID>12</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForServiceBased/mapcon/RoutingRule/wlan/AccessTechnology</LocURI></Target></Item></Get>
    <Get><CmdID>13</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForServiceBased/mapcon/RoutingRule/wlan/AccessNetworkPriority</LocURI></Target></Item></Get>
    <Get><CmdID>14</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForServiceBased/mapcon/RulePriority</LocURI></Target></Item></Get>
    <Get><CmdID>15</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForServiceBased/mapcon/APN</LocURI></Target></Item></Get>
    <Replace><CmdID>16</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/PLMN</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>46000</Data></Item></Replace>
    <Replace><CmdID>17</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/Roaming</LocURI></Target><Meta><Format xmlns="syncml:metinf">bool</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>1</Data></Item></Replace>
    <Replace><CmdID>18</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/UpdatePolicy</LocURI></Target><Meta><Format xmlns="syncml:metinf">bool</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>0</Data></Item></Replace>
    <Replace><CmdID>19</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForServiceBased/mapcon/RoutingRule/wlan/AccessId</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>Library</Data></Item></Replace>
    <Replace><CmdID>20</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForServiceBased/mapcon/RoutingRule/wlan/SecondaryAccessId</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>00005e0053c3</Data></Item></Replace>
    <Replace><CmdID>21</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForServiceBased/mapcon/RoutingRule/wlan/AccessNetworkPriority</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>40</Data></Item></Replace>
    <Replace><CmdID>22</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForServiceBased/mapcon/RoutingRule/other/AccessTechnology</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>3</Data></Item></Replace>
    <Replace><CmdID>23</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForServiceBased/mapcon/RulePriority</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>7</Data></Item></Replace>
    <Replace><CmdID>24</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForServiceBased/mapcon/APN</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>ims</Data></Item></Replace>
    <Final/>
  </SyncBody>
</SyncML>
