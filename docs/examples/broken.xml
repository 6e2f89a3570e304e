<?xml version="1.0" encoding="UTF-8"?>
<!-- A policy with three faults. Find them with: moconform check docs/examples/broken.xml -->
<ANDSF>
  <Policy>
    <office>
      <RulePriority>1</RulePriority>
      <PLMN>00101</PLMN>
      <PrioritizedAccess>
        <wlan>
          <AccessTechnology>3</AccessTechnology>
          <AccessId>Office</AccessId>
          <AccessNetworkPriority>0</AccessNetworkPriority>
        </wlan>
      </PrioritizedAccess>
      <ValidityArea>
        <_3GPP_Location>
          <cell>
            <PLMN>00101</PLMN>
            <TAC>00A1</TAC>
            <EUTRA_CI>0000000100000001</EUTRA_CI>
          </cell>
        </_3GPP_Location>
      </ValidityArea>
      <Roming>0</Roming>
    </office>
  </Policy>
</ANDSF>
