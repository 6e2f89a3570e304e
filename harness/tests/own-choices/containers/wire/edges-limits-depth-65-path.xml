<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD>
<Node><NodeName>ANDSF</NodeName><RTProperties><Format><node/></Format><Type><DDFName>urn:oma:mo:ext-3gpp-andsf:1.0</DDFName></Type></RTProperties>
<Node><NodeName>Ext</NodeName><RTProperties><Format><node/></Format><Type><DDFName/></Type></RTProperties></Node></Node>
<Node><NodeName>a</NodeName><Path>./ANDSF/Ext/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a</Path><RTProperties><Format><node/></Format><Type><DDFName/></Type></RTProperties>
<Node><NodeName>a</NodeName><RTProperties><Format><chr/></Format><Type><MIME>text/plain</MIME></Type></RTProperties><Value>v</Value></Node></Node>
</MgmtTree>
