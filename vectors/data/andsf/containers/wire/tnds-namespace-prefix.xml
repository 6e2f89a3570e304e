<dm:MgmtTree xmlns:dm="syncml:dmddf1.2">
  <dm:VerDTD>1.2</dm:VerDTD>
  <dm:Node><dm:NodeName>ANDSF</dm:NodeName>
    <dm:Node><dm:NodeName>Policy</dm:NodeName>
      <dm:Node><dm:NodeName>night</dm:NodeName>
        <dm:Node><dm:NodeName>RulePriority</dm:NodeName><dm:Value>1</dm:Value></dm:Node>
        <dm:Node><dm:NodeName>PLMN</dm:NodeName><dm:Value>00101</dm:Value></dm:Node>
        <dm:Node><dm:NodeName>PrioritizedAccess</dm:NodeName>
          <dm:Node><dm:NodeName>a</dm:NodeName>
            <dm:Node><dm:NodeName>AccessTechnology</dm:NodeName><dm:Value>3</dm:Value></dm:Node>
            <dm:Node><dm:NodeName>AccessNetworkPriority</dm:NodeName><dm:Value>10</dm:Value></dm:Node>
          </dm:Node>
        </dm:Node>
      </dm:Node>
    </dm:Node>
  </dm:Node>
</dm:MgmtTree>
