<mo:ANDSF xmlns:mo="urn:oma:mo:ext-3gpp-andsf:1.0">
  <mo:Policy>
    <mo:night>
      <mo:RulePriority>1</mo:RulePriority>
      <mo:PLMN>00101</mo:PLMN>
      <mo:PrioritizedAccess>
        <mo:a>
          <mo:AccessTechnology>3</mo:AccessTechnology>
          <mo:AccessNetworkPriority>10</mo:AccessNetworkPriority>
        </mo:a>
      </mo:PrioritizedAccess>
    </mo:night>
  </mo:Policy>
</mo:ANDSF>
