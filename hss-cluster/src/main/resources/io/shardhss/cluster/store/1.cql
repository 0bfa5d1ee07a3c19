-- Schema version 1. $ stands for the keyspace.

-- The entities' logs. A term and a start are the epoch of an entry's writer.

CREATE TABLE IF NOT EXISTS $.journal (
  entity text, segment bigint, version bigint, term bigint, start bigint, format text, content blob,
  PRIMARY KEY ((entity, segment), version, term, start));

CREATE TABLE IF NOT EXISTS $.snapshots (
  entity text PRIMARY KEY, version bigint, format text, content blob);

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
