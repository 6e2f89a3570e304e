<ANDSF><Policy><night>
<RulePriority>1</RulePriority><PLMN>00101</PLMN>
<PrioritizedAccess><AccessTechnology>3</AccessTechnology><AccessNetworkPriority>10</AccessNetworkPriority><Future>x</Future></PrioritizedAccess>
</night></Policy></ANDSF>
