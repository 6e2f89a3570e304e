<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://andsf.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Status><CmdID>25</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd><Data>200</Data></Status>
    <Get><CmdID>1</CmdID><Item><Target><LocURI>./WNDS/NetworkList</LocURI></Target></Item></Get>
    <Get><CmdID>2</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city</LocURI></Target></Item></Get>
    <Get><CmdID>3</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/FrequencyInfo</LocURI></Target></Item></Get>
    <Get><CmdID>4</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/FrequencyInfo/band</LocURI></Target></Item></Get>
    <Get><CmdID>5</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/FrequencyInfo/band/FirstFreq</LocURI></Target></Item></Get>
    <Get><CmdID>6</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/FrequencyInfo/band/LastFreq</LocURI></Target></Item></Get>
    <Get><CmdID>7</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/FrequencyInfo/band/NextFreqStep</LocURI></Target></Item></Get>
    <Get><CmdID>8</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/FrequencyInfo/band/ChannelBandwidth</LocURI></Target></Item></Get>
    <Get><CmdID>9</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/FrequencyInfo/band/DuplexMode</LocURI></Target></Item></Get>
    <Get><CmdID>10</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/FrequencyInfo/band/FFT_Size</LocURI></Target></Item></Get>
    <Get><CmdID>11</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/FrequencyInfo/band/Preambles</LocURI></Target></Item></Get>
    <Get><CmdID>12</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/NAP-ID</LocURI></Target></Item></Get>
    <Get><CmdID>13</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/CellType</LocURI></Target></Item></Get>
    <Get><CmdID>14</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/OperatorDifferentiatedTextField</LocURI></Target></Item></Get>
    <Replace><CmdID>15</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/FrequencyInfo/band/FirstFreq</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>2510000</Data></Item></Replace>
    <Replace><CmdID>16</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/FrequencyInfo/band/LastFreq</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>2530000</Data></Item></Replace>
    <Replace><CmdID>17</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/FrequencyInfo/band/NextFreqStep</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>5000</Data></Item></Replace>
    <Replace><CmdID>18</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/FrequencyInfo/band/ChannelBandwidth</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>8750</Data></Item></Replace>
    <Replace><CmdID>19</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/FrequencyInfo/band/DuplexMode</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>3</Data></Item></Replace>
    <Replace><CmdID>20</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/FrequencyInfo/band/FFT_Size</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>512</Data></Item></Replace>
    <Replace><CmdID>21</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/FrequencyInfo/band/Preambles</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>3FEDCBA9876543210FEDCBA987654</Data></Item></Replace>
    <Replace><CmdID>22</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/NAP-ID</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>22136</Data></Item></Replace>
    <Replace><CmdID>23</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/CellType</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>pico</Data></Item></Replace>
    <Replace><CmdID>24</CmdID><Item><Target><LocURI>./WNDS/NetworkList/city/OperatorDifferentiatedTextField</LocURI></Target><Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>Zone8</Data></Item></Replace>
    <Final/>
  </SyncBody>
</SyncML>
