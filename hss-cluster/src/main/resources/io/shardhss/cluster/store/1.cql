-- Schema version 1. $ stands for the keyspace.

-- The tables of Pekko Persistence Cassandra and of Pekko Projection, in the shape that they need.

CREATE TABLE IF NOT EXISTS $.messages (
  persistence_id text, partition_nr bigint, sequence_nr bigint, timestamp timeuuid,
  timebucket text, writer_uuid text, ser_id int, ser_manifest text, event_manifest text,
  event blob, meta_ser_id int, meta_ser_manifest text, meta blob, tags set<text>,
  PRIMARY KEY ((persistence_id, partition_nr), sequence_nr, timestamp));

CREATE TABLE IF NOT EXISTS $.snapshots (
  persistence_id text, sequence_nr bigint, timestamp bigint, ser_id int, ser_manifest text,
  snapshot_data blob, snapshot blob, meta_ser_id int, meta_ser_manifest text, meta blob,
  PRIMARY KEY (persistence_id, sequence_nr))
  WITH CLUSTERING ORDER BY (sequence_nr DESC);

-- Copies of the entries that need a follow-up. They only wake entities, so a week is enough.
CREATE TABLE IF NOT EXISTS $.tag_views (
  tag_name text, timebucket bigint, timestamp timeuuid, persistence_id text,
  tag_pid_sequence_nr bigint, sequence_nr bigint, writer_uuid text, ser_id int, ser_manifest text,
  event_manifest text, event blob, meta_ser_id int, meta_ser_manifest text, meta blob,
  PRIMARY KEY ((tag_name, timebucket), timestamp, persistence_id, tag_pid_sequence_nr))
  WITH default_time_to_live = 604800 AND gc_grace_seconds = 86400
  AND compaction = {'class': 'TimeWindowCompactionStrategy'};

CREATE TABLE IF NOT EXISTS $.tag_write_progress (
  persistence_id text, tag text, sequence_nr bigint, tag_pid_sequence_nr bigint, offset timeuuid,
  PRIMARY KEY (persistence_id, tag));

CREATE TABLE IF NOT EXISTS $.tag_scanning (persistence_id text PRIMARY KEY, sequence_nr bigint);

CREATE TABLE IF NOT EXISTS $.metadata (
  persistence_id text PRIMARY KEY, deleted_to bigint, properties map<text, text>);

CREATE TABLE IF NOT EXISTS $.offset_store (
  projection_name text, partition int, projection_key text, offset text, manifest text,
  last_updated timestamp,
  PRIMARY KEY ((projection_name, partition), projection_key));

CREATE TABLE IF NOT EXISTS $.projection_management (
  projection_name text, partition int, projection_key text, paused boolean, last_updated timestamp,
  PRIMARY KEY ((projection_name, partition), projection_key));

-- Who may answer for a shard.

CREATE TABLE IF NOT EXISTS $.leases (id uuid PRIMARY KEY, held boolean, member boolean);

CREATE TABLE IF NOT EXISTS $.shards (shard int PRIMARY KEY, term bigint, holder uuid);

-- The ways to a subscriber, and its key.

CREATE TABLE IF NOT EXISTS $.directory (
  identity text PRIMARY KEY, subscriber text, revision bigint, alias_group text);

CREATE TABLE IF NOT EXISTS $.subscriber_lists (
  list text, bucket int, subscriber text,
  PRIMARY KEY ((list, bucket), subscriber));

-- Wildcards and number ranges, under a piece of their literal text.
CREATE TABLE IF NOT EXISTS $.spans (
  purpose text, scope text, anchor text, name text, owner text, present boolean,
  PRIMARY KEY ((purpose, scope), anchor, name, owner));
CREATE TABLE IF NOT EXISTS $.subscriber_keys (
  subscriber text, number bigint, wrapped blob,
  PRIMARY KEY (subscriber, number));

-- The map of Dh.
CREATE TABLE IF NOT EXISTS $.homes (
  bucket int, name text, servers frozen<list<text>>,
  PRIMARY KEY (bucket, name));

-- The entities that owe a server something. A row that comes back from the dead costs one question,
-- so tombstones are not kept, and never slow a scan.
CREATE TABLE IF NOT EXISTS $.parked (
  bucket int, server text, relay text, entity text, owed boolean,
  PRIMARY KEY (bucket, server, relay, entity))
  WITH gc_grace_seconds = 0;
