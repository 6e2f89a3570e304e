<MgmtTree xmlns="syncml:dmddf1.2"><VerDTD>1.2</VerDTD>
<Node><NodeName>ANDSF</NodeName><RTProperties><Type><DDFName>urn:oma:mo:ext-3gpp-andsf:1.0</DDFName></Type></RTProperties>
<Node><NodeName>UE_Location</NodeName><RTProperties><Type><DDFName/></Type></RTProperties>
<Node><NodeName>3GPP_Location</NodeName><RTProperties><Type><DDFName/></Type></RTProperties>
<Node><NodeName>c</NodeName><RTProperties><Type><DDFName/></Type></RTProperties>
<Node><NodeName>PLMN</NodeName><RTProperties><Type><MIME>text/plain</MIME></Type></RTProperties><Value>00101</Value></Node>
<Node><NodeName>EUTRA_CI</NodeName><RTProperties><Format><b64/></Format><Type><MIME>text/plain</MIME></Type></RTProperties><Value>AAABAQ==</Value></Node></Node></Node></Node></Node>
</MgmtTree>
