<ANDSF><Policy><night>
<RulePriority>+007</RulePriority><PLMN>00101</PLMN>
<PrioritizedAccess><a><AccessTechnology>3</AccessTechnology><AccessNetworkPriority>10</AccessNetworkPriority></a></PrioritizedAccess>
</night></Policy></ANDSF>
