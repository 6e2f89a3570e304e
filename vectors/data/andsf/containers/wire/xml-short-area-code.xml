<ANDSF><Policy><night>
<RulePriority>1</RulePriority><PLMN>00101</PLMN>
<PrioritizedAccess><a><AccessTechnology>3</AccessTechnology><AccessNetworkPriority>10</AccessNetworkPriority></a></PrioritizedAccess>
<ValidityArea><_3GPP_Location><c><PLMN>00101</PLMN><TAC>1A</TAC></c></_3GPP_Location></ValidityArea></night></Policy></ANDSF>
