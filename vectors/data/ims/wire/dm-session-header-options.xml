<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://dm.example.com/dm</LocURI><LocName>dm</LocName></Source>
    <RespURI>https://dm.example.com/dm?session=1&amp;step=3</RespURI>
    <Meta><MaxMsgSize xmlns="syncml:metinf">16000</MaxMsgSize></Meta>
  </SyncHdr>
  <SyncBody>
    <Status>
      <CmdID>9</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd>
      <TargetRef>https://dm.example.com/dm</TargetRef><SourceRef>IMEI:000000000000000</SourceRef>
      <Chal><Meta><Format xmlns="syncml:metinf">b64</Format><Type xmlns="syncml:metinf">syncml:auth-md5</Type><NextNonce xmlns="syncml:metinf">bmV4dA==</NextNonce></Meta></Chal>
      <Data>212</Data>
    </Status>
    <Replace><CmdID>1</CmdID><Item><Target><LocURI>./3GPP_IMS/home/Timer_T1</LocURI></Target><Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta><Data>500</Data></Item></Replace>
    <Final/>
  </SyncBody>
</SyncML>
