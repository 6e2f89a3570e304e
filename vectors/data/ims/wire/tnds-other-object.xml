<?xml version="1.0" encoding="UTF-8"?>
<MgmtTree xmlns="syncml:dmddf1.2">
  <VerDTD>1.2</VerDTD>
  <Node><NodeName>Mail</NodeName><RTProperties><Format><node/></Format><Type><DDFName>urn:example:mo:mail:1.0</DDFName></Type></RTProperties>
    <Node><NodeName>Server</NodeName><RTProperties><Format><chr/></Format></RTProperties><Value>mail.example.com</Value></Node>
  </Node>
</MgmtTree>
