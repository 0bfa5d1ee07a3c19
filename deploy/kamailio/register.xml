<?xml version="1.0" encoding="UTF-8"?>
<!--
  A phone and its P-CSCF in one. It registers, or with "expires 0" deregisters:
    sipp 127.0.0.1:4060 -sf register.xml -i 127.0.0.1 -ci 127.0.0.1 -p 5070 -m 1 \
      -s dave -au dave@ims.test -ap secret -key expires 600

  The AKA keys below are test set 3 of TS 35.208. SIPp 3.6 parses a key as text, so it cannot take
  one with the octet 5b. It also fails one AKA challenge in 32, whose RES has a zero octet: try again.
-->
<scenario name="REGISTER">
  <send retrans="500">
    <![CDATA[
      REGISTER sip:ims.test SIP/2.0
      Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
      Max-Forwards: 70
      From: <sip:[service]@ims.test>;tag=[pid]-[call_number]
      To: <sip:[service]@ims.test>
      Call-ID: [call_id]
      CSeq: 1 REGISTER
      Contact: <sip:[service]@[local_ip]:[local_port]>
      Expires: [expires]
      P-Visited-Network-ID: "ims.test"
      Authorization: Digest username="[service]@ims.test", realm="ims.test", uri="sip:ims.test", nonce="", response=""
      Content-Length: 0

    ]]>
  </send>
  <recv response="100" optional="true"/>
  <recv response="401" auth="true"/>

  <!-- Kamailio stores the vector after it has sent the challenge. It would challenge an instant answer again. -->
  <pause milliseconds="200"/>

  <send retrans="500">
    <![CDATA[
      REGISTER sip:ims.test SIP/2.0
      Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
      Max-Forwards: 70
      From: <sip:[service]@ims.test>;tag=[pid]-[call_number]
      To: <sip:[service]@ims.test>
      Call-ID: [call_id]
      CSeq: 2 REGISTER
      Contact: <sip:[service]@[local_ip]:[local_port]>
      Expires: [expires]
      P-Visited-Network-ID: "ims.test"
      [authentication aka_K=0xfec86ba6eb707ed08905757b1bb44b8f aka_OP=0xdbc59adcb6f9a0ef735477b7fadf8374 aka_AMF=0x8000]
      Content-Length: 0

    ]]>
  </send>
  <recv response="100" optional="true"/>
  <recv response="200"/>
</scenario>
