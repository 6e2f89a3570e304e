<dm:MgmtTree xmlns:dm="syncml:dmddf1.2">
  <dm:VerDTD>1.2</dm:VerDTD>
  <dm:Node><dm:NodeName>ANDSF</dm:NodeName><dm:RTProperties><dm:Format><dm:node/></dm:Format><dm:Type><dm:DDFName>urn:oma:mo:ext-3gpp-andsf:1.0</dm:DDFName></dm:Type></dm:RTProperties>
    <dm:Node><dm:NodeName>Policy</dm:NodeName><dm:RTProperties><dm:Format><dm:node/></dm:Format><dm:Type><dm:DDFName/></dm:Type></dm:RTProperties>
      <dm:Node><dm:NodeName>night</dm:NodeName><dm:RTProperties><dm:Format><dm:node/></dm:Format><dm:Type><dm:DDFName/></dm:Type></dm:RTProperties>
        <dm:Node><dm:NodeName>RulePriority</dm:NodeName><dm:RTProperties><dm:Format><dm:int/></dm:Format><dm:Type><dm:MIME>text/plain</dm:MIME></dm:Type></dm:RTProperties><dm:Value>1</dm:Value></dm:Node>
        <dm:Node><dm:NodeName>PLMN</dm:NodeName><dm:RTProperties><dm:Format><dm:chr/></dm:Format><dm:Type><dm:MIME>text/plain</dm:MIME></dm:Type></dm:RTProperties><dm:Value>00101</dm:Value></dm:Node>
        <dm:Node><dm:NodeName>PrioritizedAccess</dm:NodeName><dm:RTProperties><dm:Format><dm:node/></dm:Format><dm:Type><dm:DDFName/></dm:Type></dm:RTProperties>
          <dm:Node><dm:NodeName>a</dm:NodeName><dm:RTProperties><dm:Format><dm:node/></dm:Format><dm:Type><dm:DDFName/></dm:Type></dm:RTProperties>
            <dm:Node><dm:NodeName>AccessTechnology</dm:NodeName><dm:RTProperties><dm:Format><dm:int/></dm:Format><dm:Type><dm:MIME>text/plain</dm:MIME></dm:Type></dm:RTProperties><dm:Value>3</dm:Value></dm:Node>
            <dm:Node><dm:NodeName>AccessId</dm:NodeName><dm:RTProperties><dm:Format><dm:chr/></dm:Format><dm:Type><dm:MIME>text/plain</dm:MIME></dm:Type></dm:RTProperties><dm:Value>Cafe</dm:Value></dm:Node>
            <dm:Node><dm:NodeName>AccessNetworkPriority</dm:NodeName><dm:RTProperties><dm:Format><dm:int/></dm:Format><dm:Type><dm:MIME>text/plain</dm:MIME></dm:Type></dm:RTProperties><dm:Value>10</dm:Value></dm:Node>
          </dm:Node>
        </dm:Node>
      </dm:Node>
    </dm:Node>
  </dm:Node>
</dm:MgmtTree>
