<MgmtTree xmlns="syncml:dmddf1.2">
  <VerDTD>1.2</VerDTD>
  <Node><NodeName>ANDSF</NodeName>
    <Node><NodeName>Policy</NodeName>
      <Node><NodeName>night</NodeName>
        <Node><NodeName>PrioritizedAccess</NodeName>
          <Node><NodeName>a</NodeName>
            <Node><NodeName>AccessTechnology</NodeName><Value>3</Value></Node>
            <Node><NodeName>AccessNetworkPriority</NodeName><Value>10</Value></Node>
          </Node>
        </Node>
        <Node><NodeName>PLMN</NodeName><Value>00101</Value></Node>
        <Node><NodeName>RulePriority</NodeName><Value>1</Value></Node>
      </Node>
    </Node>
  </Node>
</MgmtTree>
