<ANDSF><ISRP><home><PLMN>00101</PLMN><ForFlowBased><f><RulePriority>1</RulePriority>
<IPFlow><a><QoS>101110</QoS></a></IPFlow>
<RoutingRule><a><AccessTechnology>3</AccessTechnology><AccessNetworkPriority>10</AccessNetworkPriority></a></RoutingRule></f></ForFlowBased></home></ISRP></ANDSF>
