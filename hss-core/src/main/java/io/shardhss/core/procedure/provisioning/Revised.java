package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.model.eventsourcing.Stored;

/** What putting a subscriber has come to. */
public record Revised(PutResult effect, KeyStatus keys) {
  public Stored stored() {
    return Stored.where(effect != PutResult.CREATED);
  }
}
