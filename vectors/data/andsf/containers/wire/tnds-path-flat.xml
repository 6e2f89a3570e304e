<MgmtTree xmlns="syncml:dmddf1.2">
  <VerDTD>1.2</VerDTD>
  <Node><NodeName>ANDSF</NodeName></Node>
  <Node><NodeName>Policy</NodeName><Path>ANDSF</Path></Node>
  <Node><NodeName>night</NodeName><Path>ANDSF/Policy</Path></Node>
  <Node><NodeName>RulePriority</NodeName><Path>ANDSF/Policy/night</Path><Value>1</Value></Node>
  <Node><NodeName>PLMN</NodeName><Path>ANDSF/Policy/night</Path><Value>00101</Value></Node>
  <Node><NodeName>PrioritizedAccess</NodeName><Path>ANDSF/Policy/night</Path></Node>
  <Node><NodeName>a</NodeName><Path>ANDSF/Policy/night/PrioritizedAccess</Path></Node>
  <Node><NodeName>AccessTechnology</NodeName><Path>ANDSF/Policy/night/PrioritizedAccess/a</Path><Value>3</Value></Node>
  <Node><NodeName>AccessNetworkPriority</NodeName><Path>ANDSF/Policy/night/PrioritizedAccess/a</Path><Value>10</Value></Node>
</MgmtTree>
