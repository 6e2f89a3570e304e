<MgmtTree xmlns="syncml:dmddf1.2">
  <VerDTD>1.2</VerDTD>
  <Node><NodeName>ANDSF</NodeName>
    <Node><NodeName>Ext</NodeName>
      <Node><NodeName>Note</NodeName><RTProperties><Format><xml/></Format><Type><MIME>application/xml</MIME></Type></RTProperties><Value><![CDATA[<note lang="en">Use <b>WLAN</b> first</note>]]></Value></Node>
    </Node>
  </Node>
</MgmtTree>
