<ANDSF><Policy><rule>
<PrioritizedAccess><access><AccessTechnology>1</AccessTechnology><AccessNetworkPriority>1</AccessNetworkPriority></access></PrioritizedAccess>
<RulePriority><![CDATA[ask the operator which priority this rule is to have]]></RulePriority><PLMN>001</PLMN>
</rule></Policy></ANDSF>
