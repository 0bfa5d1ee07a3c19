package io.shardhss.core.model.network;

/** Why a node loses a user, in the order of Cancellation-Type (TS 29.272 §7.3.24). */
public enum CancellationType {
  MME_UPDATE_PROCEDURE,
  SGSN_UPDATE_PROCEDURE,
  SUBSCRIPTION_WITHDRAWAL,
  UPDATE_PROCEDURE_IWF,
  INITIAL_ATTACH_PROCEDURE
}
