<ANDSF><Name format="b64">SG9tZQ==</Name><Ext><Count format="int">3</Count></Ext></ANDSF>
