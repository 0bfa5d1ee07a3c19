package io.shardhss.core.model.identity;

/** The name of an entity that can have watchers. */
public sealed interface EntityId permits GroupId, SubscriberId {
  /** Decides the shard. */
  int slot();

  /** Unique across the kinds of entity. It is stored, so its form is fixed. */
  String key();

  static EntityId of(String key) {
    return key.startsWith(SubscriberId.PREFIX)
        ? new SubscriberId(key.substring(SubscriberId.PREFIX.length()))
        : new GroupId(key);
  }
}
