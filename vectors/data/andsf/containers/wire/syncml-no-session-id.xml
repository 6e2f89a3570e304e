<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://andsf.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Status><CmdID>9</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd><Data>200</Data></Status>
    <Replace>
      <CmdID>1</CmdID>
      <Item>
        <Target><LocURI>./ANDSF</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2">
          <VerDTD>1.2</VerDTD>
          <Node><NodeName>ANDSF</NodeName><RTProperties><Type><DDFName/></Type></RTProperties>
            <Node><NodeName>Name</NodeName><RTProperties><Type><MIME>text/plain</MIME></Type></RTProperties><Value>Home</Value></Node>
          </Node>
        </MgmtTree>]]></Data>
      </Item>
    </Replace>
    <Final/>
  </SyncBody>
</SyncML>
