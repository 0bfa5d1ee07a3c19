package io.shardhss.core.procedure.swx;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.ImsiRequest;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.model.network.AaaServer;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.settings.PeerRole;
import java.util.Optional;

/** A request of an AAA server. */
public interface AaaRequest<R> extends ImsiRequest<AaaAnswer<R>> {

  /** The user's server. One that is no longer a peer does not count, since it can never let go. */
  static Optional<AaaServer> serverOf(Subscriber state, PrivateUser user, Context context) {
    return Optional.ofNullable(state.packetCore().device(user.id()).aaa())
        .filter(server -> context.settings().has(server.peer().host(), PeerRole.AAA));
  }
}
