package io.shardhss.core.entity.subscriber.packet;

import io.shardhss.core.entity.watcher.ExplainedEvent;
import io.shardhss.core.model.identity.PrivateIdentity;

/** An operator has taken a private identity from its AAA server. */
public record AaaReleased(PrivateIdentity owner) implements ExplainedEvent {
  @Override
  public String cause() {
    return owner + " is released from its AAA server";
  }
}
