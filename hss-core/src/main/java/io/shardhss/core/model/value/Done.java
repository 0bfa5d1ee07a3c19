package io.shardhss.core.model.value;

/** The value of a request that has nothing to report. */
public enum Done {
  DONE
}
