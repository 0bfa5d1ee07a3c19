-- Schema version 3, whole. $ stands for the keyspace. A keyspace of version 2 lacks only the first
-- three tables and node_leases; the package `migration` fills them from the tables that they replace.

-- The tables of Pekko Persistence Cassandra, in the shape that it needs.

-- The plugin writes an empty set of tags with every event. Unless the set is frozen, that is a tombstone.
-- Rows are never overwritten, so merging eight files at a time instead of four saves more than it costs.
CREATE TABLE IF NOT EXISTS $.messages (
  persistence_id text, partition_nr bigint, sequence_nr bigint, timestamp timeuuid, timebucket text,
  writer_uuid text, ser_id int, ser_manifest text, event_manifest text, event blob,
  meta_ser_id int, meta_ser_manifest text, meta blob, tags frozen<set<text>>,
  PRIMARY KEY ((persistence_id, partition_nr), sequence_nr, timestamp))
  WITH compaction = {'class': 'SizeTieredCompactionStrategy', 'min_threshold': 8};

CREATE TABLE IF NOT EXISTS $.metadata (
  persistence_id text PRIMARY KEY, deleted_to bigint, properties map<text, text>);

-- The plugin's usual name, snapshots, belongs to a table of version 2.
CREATE TABLE IF NOT EXISTS $.entity_snapshots (
  persistence_id text, sequence_nr bigint, timestamp bigint, ser_id int, ser_manifest text,
  snapshot_data blob, snapshot blob, meta_ser_id int, meta_ser_manifest text, meta blob,
  PRIMARY KEY (persistence_id, sequence_nr))
  WITH CLUSTERING ORDER BY (sequence_nr DESC);

-- The entities that have left work for a projection. The rows only wake them, and expire.
CREATE TABLE IF NOT EXISTS $.follow_ups (
  tag text, minute bigint, at bigint, id uuid, entities frozen<list<text>>,
  PRIMARY KEY ((tag, minute), at, id))
  WITH gc_grace_seconds = 86400 AND compaction = {'class': 'TimeWindowCompactionStrategy'};

-- The tables of Pekko Projection, in the shape that it needs.

CREATE TABLE IF NOT EXISTS $.offset_store (
  projection_name text, partition int, projection_key text, offset text, manifest text,
  last_updated timestamp,
  PRIMARY KEY ((projection_name, partition), projection_key));

CREATE TABLE IF NOT EXISTS $.projection_management (
  projection_name text, partition int, projection_key text, paused boolean, last_updated timestamp,
  PRIMARY KEY ((projection_name, partition), projection_key));

-- Who may answer for a shard.

-- A node raises its counter with each renewal. member is its address in its cluster, once it has
-- joined one. next_key names the master key that it is ready to change to.
CREATE TABLE IF NOT EXISTS $.node_leases (
  id uuid PRIMARY KEY, counter bigint, member text, next_key text);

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
