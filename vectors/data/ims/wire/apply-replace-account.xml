<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://dm.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Status><CmdID>9</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd><Data>200</Data></Status>
    <Replace>
      <CmdID>1</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/ConRefs/a/ConRef</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">chr</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>other-nap</Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>2</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/PDP_ContextOperPref</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">bool</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>1</Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>3</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/Timer_T1</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>500</Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>4</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/Timer_T2</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>4000</Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>5</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/Timer_T4</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">int</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>5000</Data>
      </Item>
    </Replace>
    <Replace>
      <CmdID>6</CmdID>
      <Item>
        <Target><LocURI>./3GPP_IMS/home/Keep_Alive_Enabled</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">bool</Format><Type xmlns="syncml:metinf">text/plain</Type></Meta>
        <Data>0</Data>
      </Item>
    </Replace>
    <Final/>
  </SyncBody>
</SyncML>
