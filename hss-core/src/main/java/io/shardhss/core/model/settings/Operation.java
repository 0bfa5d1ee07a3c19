package io.shardhss.core.model.settings;

/** What an application server may ask for on Sh. */
public enum Operation {
  PULL,
  UPDATE,
  SUBSCRIBE
}
