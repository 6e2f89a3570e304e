<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://andsf.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Status><CmdID>21</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd><Data>200</Data></Status>
    <Get><CmdID>1</CmdID><Item><Target><LocURI>./ANDSF/Policy</LocURI></Target></Item></Get>
    <Get><CmdID>2</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule</LocURI></Target></Item></Get>
    <Get><CmdID>3</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/RulePriority</LocURI></Target></Item></Get>
    <Get><CmdID>4</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/PrioritizedAccess</LocURI></Target></Item></Get>
    <Get><CmdID>5</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/PrioritizedAccess/wlan/AccessId</LocURI></Target></Item></Get>
    <Get><CmdID>6</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/PrioritizedAccess/wlan/SecondaryAccessId</LocURI></Target></Item></Get>
    <Get><CmdID>7</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/PrioritizedAccess/wlan</LocURI></Target></Item></Get>
    <Get><CmdID>8</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/PrioritizedAccess/wlan/AccessTechnology</LocURI></Target></Item></Get>
    <Get><CmdID>9</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/PrioritizedAccess/wlan/AccessNetworkPriority</LocURI></Target></Item></Get>
    <Get><CmdID>10</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/PLMN</LocURI></Target></Item></Get>
    <Get><CmdID>11</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/Roaming</LocURI></Target></Item></Get>
    <Get><CmdID>12</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/UpdatePolicy</LocURI></Target></Item></Get>
    <Replace><CmdID>13</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/RulePriority</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>7</Data></Item></Replace>
    <Replace><CmdID>14</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/PrioritizedAccess/wlan/AccessId</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>Library</Data></Item></Replace>
    <Replace><CmdID>15</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/PrioritizedAccess/wlan/SecondaryAccessId</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>00005e0053c3</Data></Item></Replace>
    <Replace><CmdID>16</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/PrioritizedAccess/wlan/AccessNetworkPriority</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>40</Data></Item></Replace>
    <Replace><CmdID>17</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/PrioritizedAccess/other/AccessTechnology</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>3</Data></Item></Replace>
    <Replace><CmdID>18</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/PLMN</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>46000</Data></Item></Replace>
    <Replace><CmdID>19</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/Roaming</LocURI></Target><Meta><Format xmlns="syncml:metinf">bool</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>1</Data></Item></Replace>
    <Replace><CmdID>20</CmdID><Item><Target><LocURI>./ANDSF/Policy/rule/UpdatePolicy</LocURI></Target><Meta><Format xmlns="syncml:metinf">bool</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>0</Data></Item></Replace>
    <Final/>
  </SyncBody>
</SyncML>
