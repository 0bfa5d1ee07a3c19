package io.shardhss.core.model.network;

/** The ways in which a device can be reported reachable (TS 29.328 §7.6.17). */
public enum Reachability {
  MME,
  SGSN,
  AMF_3GPP,
  AMF_NON_3GPP
}
