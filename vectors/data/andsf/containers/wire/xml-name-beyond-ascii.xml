<ANDSF>
  <Name>Lab</Name>
  <Ext><Col·lecció>1</Col·lecció></Ext>
</ANDSF>
