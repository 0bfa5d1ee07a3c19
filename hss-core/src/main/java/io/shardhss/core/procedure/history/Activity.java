package io.shardhss.core.procedure.history;

import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.ims.Ims;
import io.shardhss.core.entity.subscriber.packet.PacketCore;

/** What the network and the application servers have set for a subscriber. */
public record Activity(Ims ims, PacketCore packetCore) {
  static Activity of(Subscriber subscriber) {
    return new Activity(subscriber.ims(), subscriber.packetCore());
  }
}
