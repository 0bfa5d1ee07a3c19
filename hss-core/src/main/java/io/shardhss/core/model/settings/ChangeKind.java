package io.shardhss.core.model.settings;

/** What a change is about, as in the history. The names are stored. */
public enum ChangeKind {
  SUBSCRIBER,
  REPOSITORY_DATA,
  ACTIVITY,
  WATCHERS
}
