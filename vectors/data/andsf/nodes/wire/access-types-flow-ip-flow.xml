<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://andsf.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Status><CmdID>27</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd><Data>200</Data></Status>
    <Get><CmdID>1</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow</LocURI></Target></Item></Get>
    <Get><CmdID>2</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/StartSourceIPaddress</LocURI></Target></Item></Get>
    <Get><CmdID>3</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/EndSourceIPaddress</LocURI></Target></Item></Get>
    <Get><CmdID>4</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/StartDestIPaddress</LocURI></Target></Item></Get>
    <Get><CmdID>5</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/EndDestIPaddress</LocURI></Target></Item></Get>
    <Get><CmdID>6</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/ProtocolType</LocURI></Target></Item></Get>
    <Get><CmdID>7</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/StartSourcePortNumber</LocURI></Target></Item></Get>
    <Get><CmdID>8</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/EndSourcePortNumber</LocURI></Target></Item></Get>
    <Get><CmdID>9</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/StartDestPortNumber</LocURI></Target></Item></Get>
    <Get><CmdID>10</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/EndDestPortNumber</LocURI></Target></Item></Get>
    <Get><CmdID>11</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/DomainName</LocURI></Target></Item></Get>
    <Get><CmdID>12</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/APN</LocURI></Target></Item></Get>
    <Get><CmdID>13</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow</LocURI></Target></Item></Get>
    <Get><CmdID>14</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/AddressType</LocURI></Target></Item></Get>
    <Replace><CmdID>15</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/StartSourceIPaddress</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>192.0.2.128</Data></Item></Replace>
    <Replace><CmdID>16</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/EndSourceIPaddress</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>192.0.2.191</Data></Item></Replace>
    <Replace><CmdID>17</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/StartDestIPaddress</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>198.51.100.8</Data></Item></Replace>
    <Replace><CmdID>18</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/EndDestIPaddress</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>198.51.100.11</Data></Item></Replace>
    <Replace><CmdID>19</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/ProtocolType</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>17</Data></Item></Replace>
    <Replace><CmdID>20</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/StartSourcePortNumber</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>443</Data></Item></Replace>
    <Replace><CmdID>21</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/EndSourcePortNumber</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>8443</Data></Item></Replace>
    <Replace><CmdID>22</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/StartDestPortNumber</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>49200</Data></Item></Replace>
    <Replace><CmdID>23</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/EndDestPortNumber</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>65535</Data></Item></Replace>
    <Replace><CmdID>24</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/DomainName</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>video.example.com</Data></Item></Replace>
    <Replace><CmdID>25</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/flow/APN</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>ims</Data></Item></Replace>
    <Replace><CmdID>26</CmdID><Item><Target><LocURI>./ANDSF/ISRP/routing/ForFlowBased/ifom/IPFlow/version/AddressType</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>IPv6</Data></Item></Replace>
    <Final/>
  </SyncBody>
</SyncML>
