-- Schema version 4 adds the stock of SIMs. Their keys are sealed under keys in subscriber_keys.

CREATE TABLE IF NOT EXISTS $.sims (
  bucket int, imsi text, iccid text, amf text, key_number bigint, sealed text,
  PRIMARY KEY (bucket, imsi));

CREATE TABLE IF NOT EXISTS $.sim_iccids (iccid text PRIMARY KEY, imsi text);
