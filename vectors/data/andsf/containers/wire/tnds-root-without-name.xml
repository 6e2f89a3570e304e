<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD>
<Node><RTProperties><Type><DDFName>urn:oma:mo:ext-3gpp-andsf:1.0</DDFName></Type></RTProperties>
<Node><NodeName>Name</NodeName><Value>Home</Value></Node></Node>
</MgmtTree>
