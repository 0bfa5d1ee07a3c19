package io.shardhss.core.model.data;

/** The features of Sh, in the order of their bits (TS 29.329 table 7.1.1). */
public enum ShFeature {
  NOTIF_EFF,
  UPDATE_EFF,
  UPDATE_EFF_ENHANCE,
  ADDITIONAL_MSISDN
}
