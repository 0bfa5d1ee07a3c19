CREATE TABLE `users` (`imsi` varchar(15), `msisdn` varchar(46), `key` varbinary(16), `OPc` varbinary(16), `rau_tau_timer` int,
  `ue_ambr_ul` bigint, `ue_ambr_dl` bigint, `access_restriction` int COMMENT 'bits, as in (7.3.31)', PRIMARY KEY (`imsi`));
CREATE TABLE `pdn` (`apn` varchar(60), `pdn_type` enum('IPv4','IPv6'), `pdn_ipv4` varchar(15), `users_imsi` varchar(15), `qci` int);
CREATE TABLE `mmeidentity` (`mmehost` varchar(255));
INSERT INTO `users` VALUES ('001016600000007','16600007',0x465b5ce8b199b49faa5f0a2ee238a6bc,X'cd63cb71954a9f4e48a5994e37a02baf',120,1000,2000,3);
INSERT INTO `pdn` VALUES ('oai.ipv4','IPv4','0.0.0.0','001016600000007',9);
INSERT INTO `mmeidentity` VALUES ('mme.epc.test');
