<MgmtTree xmlns="syncml:dmddf1.2">
  <VerDTD>1.2</VerDTD>
  <Node><NodeName>ANDSF</NodeName><RTProperties><Format><node/></Format><Type><DDFName>urn:oma:mo:ext-3gpp-andsf:1.0</DDFName></Type></RTProperties></Node>
  <Node><NodeName>Policy</NodeName><Path>ANDSF</Path><RTProperties><Format><node/></Format><Type><DDFName/></Type></RTProperties></Node>
  <Node><NodeName>night</NodeName><Path>ANDSF/Policy</Path><RTProperties><Format><node/></Format><Type><DDFName/></Type></RTProperties></Node>
  <Node><NodeName>RulePriority</NodeName><Path>ANDSF/Policy/night</Path><RTProperties><Format><int/></Format><Type><MIME>text/plain</MIME></Type></RTProperties><Value>1</Value></Node>
  <Node><NodeName>PLMN</NodeName><Path>ANDSF/Policy/night</Path><RTProperties><Format><chr/></Format><Type><MIME>text/plain</MIME></Type></RTProperties><Value>00101</Value></Node>
  <Node><NodeName>PrioritizedAccess</NodeName><Path>ANDSF/Policy/night</Path><RTProperties><Format><node/></Format><Type><DDFName/></Type></RTProperties></Node>
  <Node><NodeName>a</NodeName><Path>ANDSF/Policy/night/PrioritizedAccess</Path><RTProperties><Format><node/></Format><Type><DDFName/></Type></RTProperties></Node>
  <Node><NodeName>AccessTechnology</NodeName><Path>ANDSF/Policy/night/PrioritizedAccess/a</Path><RTProperties><Format><int/></Format><Type><MIME>text/plain</MIME></Type></RTProperties><Value>3</Value></Node>
  <Node><NodeName>AccessId</NodeName><Path>ANDSF/Policy/night/PrioritizedAccess/a</Path><RTProperties><Format><chr/></Format><Type><MIME>text/plain</MIME></Type></RTProperties><Value>Cafe</Value></Node>
  <Node><NodeName>AccessNetworkPriority</NodeName><Path>ANDSF/Policy/night/PrioritizedAccess/a</Path><RTProperties><Format><int/></Format><Type><MIME>text/plain</MIME></Type></RTProperties><Value>10</Value></Node>
</MgmtTree>
