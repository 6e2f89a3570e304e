<MgmtTree xmlns="syncml:dmddf1.2">
  <VerDTD>1.2</VerDTD>
  <Node><NodeName>Mail</NodeName><RTProperties><Type><DDFName>com.example/1.0/Mail</DDFName></Type></RTProperties>
    <Node><NodeName>Name</NodeName><RTProperties><Type><MIME>text/plain</MIME></Type></RTProperties><Value>Home</Value></Node>
  </Node>
</MgmtTree>
