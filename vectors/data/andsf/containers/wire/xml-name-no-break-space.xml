<ANDSF>
  <Name>Lab</Name>
  <Ext><Band List>1</Band List></Ext>
</ANDSF>
