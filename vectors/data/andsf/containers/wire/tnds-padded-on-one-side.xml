<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD>
<Node><NodeName>ANDSF</NodeName>
<Node><NodeName>Name</NodeName><Value> Home</Value></Node>
<Node><NodeName>Ext</NodeName>
<Node><NodeName>Key</NodeName><Value>b </Value></Node></Node></Node>
</MgmtTree>
