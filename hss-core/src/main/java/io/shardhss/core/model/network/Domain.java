package io.shardhss.core.model.network;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a device can be attached. Each has its kind of serving node. */
public enum Domain {
  /** An MSC/VLR. */
  CS("cs"),
  /** An SGSN. */
  PS("ps"),
  /** An MME. */
  EPS("eps"),
  /** A trusted WLAN's AAA server. */
  TWAN("twan"),
  /** An AMF. */
  FIVE_GS("5gs");

  private final String label;

  Domain(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Whether the specification has the HSS ask such a node by MAP. */
  public boolean speaksMap() {
    return this == CS || this == PS;
  }

  /** The names of the user states, in the order of table D.1. */
  public List<String> states() {
    return switch (this) {
      case CS ->
          List.of(
              "CAMELBusy", "NetworkDeterminedNotReachable", "AssumedIdle", "NotProvidedFromVLR");
      case TWAN -> List.of();
      case PS, EPS, FIVE_GS ->
          List.of(
              "Detached",
              "AttachedNotReachableForPaging",
              "AttachedReachableForPaging",
              "ConnectedNotReachableForPaging",
              "ConnectedReachableForPaging",
              "NotProvided",
              "NetworkDeterminedNotReachable");
    };
  }

  /** The state of a user whose node has given none. */
  public @Nullable Integer stateNotProvided() {
    return switch (this) {
      case CS -> 3;
      case TWAN -> null;
      case PS, EPS, FIVE_GS -> 5;
    };
  }
}
