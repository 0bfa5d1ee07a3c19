logger:
  file: mme.log
  trace: {app: 1, s1ap: 1, nas: 1, diameter: 1, gtpv2: 1}
parameter: {no_ipv6: true}
mme:
  freeDiameter: FOLDER/freediameter.conf
  s1ap: {addr: 127.0.0.1}
  gtpc: {addr: 127.0.0.1}
  gummei: {plmn_id: {mcc: "001", mnc: "01"}, mme_gid: 2, mme_code: 1}
  tai: {plmn_id: {mcc: "001", mnc: "01"}, tac: 12345}
  security: {integrity_order: [EIA2], ciphering_order: [EEA0]}
  network_name: {full: Test}
sgw:
  gtpc: {addr: 127.0.0.2}
pgw:
  gtpc: {addr: 127.0.0.3}
