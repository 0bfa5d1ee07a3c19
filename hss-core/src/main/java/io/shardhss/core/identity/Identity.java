package io.shardhss.core.identity;

/** A name by which the directory finds a subscriber. It has one owner at a time. */
public sealed interface Identity permits PublicIdentity, PrivateIdentity, Msisdn, Imsi {

  /** Unique across the kinds of identity. It is stored, so its form is fixed. */
  String key();
}
