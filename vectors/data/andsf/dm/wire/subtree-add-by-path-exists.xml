<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID><MsgID>2</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://andsf.example.com/dm</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Status><CmdID>9</CmdID><MsgRef>2</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd><Data>200</Data></Status>
    <Add>
      <CmdID>1</CmdID>
      <Item>
        <Target><LocURI>./ANDSF</LocURI></Target>
        <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
        <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2">
          <VerDTD>1.2</VerDTD>
          <Node><NodeName>night</NodeName><Path>Policy</Path><RTProperties><Format><node/></Format><Type><DDFName/></Type></RTProperties>
            <Node><NodeName>RulePriority</NodeName><RTProperties><Format><int/></Format><Type><MIME>text/plain</MIME></Type></RTProperties><Value>2</Value></Node>
            <Node><NodeName>PLMN</NodeName><RTProperties><Format><chr/></Format><Type><MIME>text/plain</MIME></Type></RTProperties><Value>00101</Value></Node>
            <Node><NodeName>PrioritizedAccess</NodeName><RTProperties><Format><node/></Format><Type><DDFName/></Type></RTProperties>
              <Node><NodeName>a</NodeName><RTProperties><Format><node/></Format><Type><DDFName/></Type></RTProperties>
                <Node><NodeName>AccessTechnology</NodeName><RTProperties><Format><int/></Format><Type><MIME>text/plain</MIME></Type></RTProperties><Value>3</Value></Node>
                <Node><NodeName>AccessNetworkPriority</NodeName><RTProperties><Format><int/></Format><Type><MIME>text/plain</MIME></Type></RTProperties><Value>10</Value></Node>
              </Node>
            </Node>
          </Node>
        </MgmtTree>]]></Data>
      </Item>
    </Add>
    <Final/>
  </SyncBody>
</SyncML>
