package io.shardhss.core.entity;

/** The value of a request that has nothing to report. */
public enum Done {
  DONE
}
