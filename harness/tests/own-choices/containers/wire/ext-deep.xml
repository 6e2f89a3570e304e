<ANDSF><Ext>
<N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N><N>
<Mode>fast</Mode>
</N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N></N>
</Ext></ANDSF>
