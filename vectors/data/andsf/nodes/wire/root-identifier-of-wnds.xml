<MgmtTree xmlns="syncml:dmddf1.2">
  <VerDTD>1.2</VerDTD>
  <Node>
    <NodeName>Operator1</NodeName>
    <RTProperties><Format><node/></Format><Type><DDFName>urn:oma:mo:ext-3gpp-wnds:1.0</DDFName></Type></RTProperties>
    <Node><NodeName>Name</NodeName><Value>Home</Value></Node>
  </Node>
</MgmtTree>
