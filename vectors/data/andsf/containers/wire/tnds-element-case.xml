<mgmttree xmlns="syncml:dmddf1.2">
  <VerDTD>1.2</VerDTD>
  <Node><NodeName>ANDSF</NodeName><RTProperties><Type><DDFName>urn:oma:mo:ext-3gpp-andsf:1.0</DDFName></Type></RTProperties>
    <Node><NodeName>Policy</NodeName><RTProperties><Type><DDFName/></Type></RTProperties>
      <Node><NodeName>night</NodeName><RTProperties><Type><DDFName/></Type></RTProperties>
        <Node><NodeName>RulePriority</NodeName><RTProperties><Type><MIME>text/plain</MIME></Type></RTProperties><Value>1</Value></Node>
        <Node><NodeName>PLMN</NodeName><RTProperties><Type><MIME>text/plain</MIME></Type></RTProperties><Value>00101</Value></Node>
        <Node><NodeName>PrioritizedAccess</NodeName><RTProperties><Type><DDFName/></Type></RTProperties>
          <Node><NodeName>a</NodeName><RTProperties><Type><DDFName/></Type></RTProperties>
            <Node><NodeName>AccessTechnology</NodeName><RTProperties><Type><MIME>text/plain</MIME></Type></RTProperties><Value>3</Value></Node>
            <Node><NodeName>AccessNetworkPriority</NodeName><RTProperties><Type><MIME>text/plain</MIME></Type></RTProperties><Value>10</Value></Node>
          </Node>
        </Node>
      </Node>
    </Node>
  </Node>
</mgmttree>
