package io.shardhss.core.network;

/** The ways in which a device can be reported reachable (TS 29.328 §7.6.17). */
public enum Reach {
  MME,
  SGSN,
  AMF_3GPP,
  AMF_NON_3GPP
}
