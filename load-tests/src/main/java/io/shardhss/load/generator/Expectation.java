package io.shardhss.load.generator;

/** What a server is held to. */
public enum Expectation {
  /** Any item that is whole. The floor gives everybody the same. */
  ANY_ITEM,
  /** The user's latest item. */
  LATEST_ITEM,
  /** The same, and every watcher comes to hold it. */
  WATCHED
}
