<ANDSF><Policy><night>
<RulePriority>1</RulePriority><PLMN>00101</PLMN>
<PrioritizedAccess><a><AccessTechnology>3</AccessTechnology><AccessNetworkPriority>10</AccessNetworkPriority></a></PrioritizedAccess>
<ValidityArea><Geo_Location><Circular><g><AnchorLatitude>45.0</AnchorLatitude><AnchorLongitude>-90.0</AnchorLongitude><Radius>500</Radius></g></Circular></Geo_Location></ValidityArea></night></Policy></ANDSF>
