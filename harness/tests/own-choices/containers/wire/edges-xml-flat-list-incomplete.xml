<ANDSF><Policy><night>
<RulePriority>1</RulePriority><PLMN>00101</PLMN>
<PrioritizedAccess><AccessTechnology>3</AccessTechnology><AccessNetworkPriority>10</AccessNetworkPriority><AccessTechnology>1</AccessTechnology></PrioritizedAccess>
</night></Policy></ANDSF>
