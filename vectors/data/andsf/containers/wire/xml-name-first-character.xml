<ANDSF>
  <Name>Lab</Name>
  <Ext><·Band>1</·Band></Ext>
</ANDSF>
