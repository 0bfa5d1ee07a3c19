package io.shardhss.load.generator;

import java.util.Locale;

/** The requests that make up a load. */
public enum RequestKind {
  PULL,
  UPDATE,
  SUBSCRIBE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
