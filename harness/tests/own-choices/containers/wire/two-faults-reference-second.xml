<ANDSF><Policy><rule>
<PrioritizedAccess><access><AccessTechnology>1</AccessTechnology><AccessNetworkPriority>1</AccessNetworkPriority></access></PrioritizedAccess>
<RulePriority>high</RulePriority><PLMN>&#48;01</PLMN>
</rule></Policy></ANDSF>
