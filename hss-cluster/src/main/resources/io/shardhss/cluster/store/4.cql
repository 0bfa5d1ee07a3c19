-- Schema version 4 adds the stock of SIMs. Their keys are sealed under keys in subscriber_keys.

CREATE TABLE IF NOT EXISTS $.sims (
  bucket int, imsi text, iccid text, amf text, key_number bigint, sealed text,
  PRIMARY KEY (bucket, imsi));

CREATE TABLE IF NOT EXISTS $.sim_iccids (iccid text PRIMARY KEY, imsi text);

-- The change feed. Entities note their changes in the outbox before they write them, and a
-- projection moves those that count to `changes`. A row of either that comes back from the dead
-- would undo an erasure, so both keep their tombstones.

CREATE TABLE IF NOT EXISTS $.change_outbox (
  minute bigint, at bigint, id uuid, notes blob, confirmed boolean,
  PRIMARY KEY (minute, at, id));

CREATE TABLE IF NOT EXISTS $.changes (
  minute bigint, id text, item blob,
  PRIMARY KEY (minute, id))
  WITH compaction = {'class': 'TimeWindowCompactionStrategy'};

-- The minutes that have changes, so that a reader need not try the others. All are in list 0.
CREATE TABLE IF NOT EXISTS $.change_minutes (
  list int, minute bigint,
  PRIMARY KEY (list, minute));

-- How far the feed is complete, and how far each webhook has come.
CREATE TABLE IF NOT EXISTS $.change_cursors (name text PRIMARY KEY, cursor text);
