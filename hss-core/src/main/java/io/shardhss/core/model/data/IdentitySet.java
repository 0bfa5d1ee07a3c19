package io.shardhss.core.model.data;

/** The values of Identity-Set, in their order (TS 29.329 §6.3.10). */
public enum IdentitySet {
  ALL,
  REGISTERED,
  IMPLICIT,
  ALIAS
}
