<Replace>
  <CmdID>1</CmdID>
  <Item>
    <Target><LocURI>./ANDSF</LocURI></Target>
    <Meta><Format xmlns="syncml:metinf">xml</Format><Type xmlns="syncml:metinf">application/vnd.syncml.dmtnds+xml</Type></Meta>
    <Data><![CDATA[<MgmtTree xmlns="syncml:dmddf1.2">
      <VerDTD>1.2</VerDTD>
      <Node><NodeName>ANDSF</NodeName>
        <Node><NodeName>Name</NodeName><Value>Home</Value></Node>
      </Node>
    </MgmtTree>]]></Data>
  </Item>
</Replace>
