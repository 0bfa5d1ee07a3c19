CREATE TABLE `apn` (`apn_id` int, `apn` varchar(50), `qci` int, `ip_version` int, `apn_ambr_dl` int, `apn_ambr_ul` int);
CREATE TABLE `auc` (`auc_id` int, `imsi` varchar(18), `iccid` varchar(20), `ki` varchar(32), `opc` varchar(32), `amf` varchar(4));
CREATE TABLE `ims_subscriber` (`imsi` varchar(18), `msisdn` varchar(18), `msisdn_list` text, `ifc_path` text, `xcap_profile` text);
CREATE TABLE `subscriber` (`subscriber_id` int, `imsi` varchar(18), `auc_id` int, `msisdn` varchar(18), `default_apn` int,
  `apn_list` varchar(64), `enabled` bool);
INSERT INTO `apn` VALUES (1,'data',9,0,2000,1000),(2,'volte',5,2,0,0);
INSERT INTO `auc` VALUES (1,'001016600000008',NULL,'465b5ce8b199b49faa5f0a2ee238a6bc','cd63cb71954a9f4e48a5994e37a02baf','8000'),
  (2,'001016600000018','8900166000000000188','465b5ce8b199b49faa5f0a2ee238a6bc','cd63cb71954a9f4e48a5994e37a02baf','8000');
INSERT INTO `ims_subscriber` VALUES ('001016600000008','16600008','[16600008,16600018]','default_ifc.xml','<simservs a=\'b\'/>');
INSERT INTO `subscriber` VALUES (1,'001016600000008',1,'16600008',2,'1,2',1);
