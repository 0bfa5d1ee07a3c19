package io.shardhss.core.model.data;

/** The features of Cx, in the order of their bits (TS 29.229 table 7.1.1). */
public enum CxFeature {
  SHARED_IFC_SETS,
  ALIAS_INDICATION,
  IMS_RESTORATION,
  PCSCF_RESTORATION
}
