package io.shardhss.core.model.identity;

import io.shardhss.core.model.value.Checks;

/** The operator's name for one IMS subscription. */
public record SubscriberId(String name) implements EntityId {
  static final String PREFIX = "subscriber|";

  public SubscriberId {
    Checks.line("a subscriber's id", name, 256);
  }

  /** Decides the subscriber's shard, and that of its groups. Stored data depends on it. */
  @Override
  public int slot() {
    return (name.hashCode() * 0x9E3779B9) >>> 16;
  }

  @Override
  public String key() {
    return PREFIX + name;
  }

  @Override
  public String toString() {
    return name;
  }
}
