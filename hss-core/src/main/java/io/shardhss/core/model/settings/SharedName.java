package io.shardhss.core.model.settings;

/** The name of something in the settings that any number of subscribers use. */
public sealed interface SharedName permits ProfileName, ApnName {
  /** Tells all names apart. It is stored. */
  String key();

  /** Its kind and its name, for a message. */
  String label();

  /** The field of a subscriber that has such names. */
  String field();

  static SharedName of(String key) {
    return key.startsWith(ApnName.MARK)
        ? new ApnName(key.substring(ApnName.MARK.length()))
        : new ProfileName(key);
  }
}
