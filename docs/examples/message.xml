<?xml version="1.0" encoding="UTF-8"?>
<!-- A server sends one rule as element XML in CDATA, then adds a single leaf to it. -->
<SyncML xmlns="SYNCML:SYNCML1.2">
  <SyncHdr>
    <VerDTD>1.2</VerDTD>
    <VerProto>DM/1.2</VerProto>
    <SessionID>1</SessionID>
    <MsgID>1</MsgID>
    <Target><LocURI>IMEI:000000000000000</LocURI></Target>
    <Source><LocURI>https://dm.example.com/</LocURI></Source>
  </SyncHdr>
  <SyncBody>
    <Atomic>
      <CmdID>1</CmdID>
      <Replace>
        <CmdID>2</CmdID>
        <Item>
          <Target><LocURI>./ANDSF/Policy</LocURI></Target>
          <Meta><Format xmlns="syncml:metinf">xml</Format></Meta>
          <Data><![CDATA[
            <home>
              <RulePriority>1</RulePriority>
              <PLMN>00101</PLMN>
              <PrioritizedAccess>
                <wlan>
                  <AccessTechnology>3</AccessTechnology>
                  <AccessId>Home</AccessId>
                  <AccessNetworkPriority>1</AccessNetworkPriority>
                </wlan>
              </PrioritizedAccess>
            </home>
          ]]></Data>
        </Item>
      </Replace>
      <Add>
        <CmdID>3</CmdID>
        <Item>
          <Target><LocURI>./ANDSF/Policy/home/Roaming</LocURI></Target>
          <Meta><Format xmlns="syncml:metinf">bool</Format></Meta>
          <Data>0</Data>
        </Item>
      </Add>
    </Atomic>
    <Final/>
  </SyncBody>
</SyncML>
