<MgmtTree xmlns="syncml:dmddf1.2">
  <VerDTD>1.2</VerDTD>
  <Node><NodeName>ANDSF</NodeName><RTProperties><ACL>Read=*</ACL><Type><DDFName/></Type></RTProperties>
    <Node><NodeName>Name</NodeName><RTProperties><Type><MIME>text/plain</MIME></Type></RTProperties><Value>Home</Value></Node>
  </Node>
</MgmtTree>
