<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD>
<Node><NodeName>ANDSF</NodeName><RTProperties><Type><DDFName>urn:oma:mo:ext-3gpp-andsf:1.0</DDFName></Type></RTProperties>
<Node><NodeName>Ext</NodeName><RTProperties><Type><DDFName/></Type></RTProperties>
<Node><NodeName>Vendor</NodeName><RTProperties><Type><MIME>text/plain</MIME></Type></RTProperties><Value>a</Value>
<Node><NodeName>Key</NodeName><RTProperties><Type><MIME>text/plain</MIME></Type></RTProperties><Value>b</Value></Node></Node></Node></Node>
</MgmtTree>
