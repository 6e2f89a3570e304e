<ANDSF>
  <Policy>
    <night>
      <RulePriority>1</RulePriority>
      <PLMN>00101</PLMN>
      <PrioritizedAccess>
        <a>
          <AccessTechnology>3</AccessTechnology>
          <AccessId>A &amp; <![CDATA[<B>]]><!-- and -->&#67;</AccessId>
          <AccessNetworkPriority>10</AccessNetworkPriority>
        </a>
      </PrioritizedAccess>
    </night>
  </Policy>
</ANDSF>
