<ANDSF><Name>Home</Name><RulePriority>1</RulePriority><PLMN>00101</PLMN>
<PrioritizedAccess><a><AccessTechnology>3</AccessTechnology><AccessNetworkPriority>10</AccessNetworkPriority></a></PrioritizedAccess></ANDSF>
