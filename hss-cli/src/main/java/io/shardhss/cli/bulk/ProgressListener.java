package io.shardhss.cli.bulk;

/** Follows an import or an export. */
public interface ProgressListener {
  /** A refusal or a note, as a sentence. */
  void say(String sentence);

  /** How many subscribers have been dealt with. */
  void reached(long count);
}
