<ANDSF><Ext><Tag>a</Tag><Tag>b</Tag><Box><Entry><Key>c</Key></Entry><Entry><Key>d</Key></Entry></Box></Ext></ANDSF>
