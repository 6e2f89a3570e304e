<andsf><Name>Home</Name></andsf>
