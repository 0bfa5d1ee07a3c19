package io.shardhss.core.entity.subscriber.packet;

import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.ServingNode;
import java.util.Comparator;
import java.util.stream.Stream;

/** One serving node, in one domain of one private identity. */
record Attached(PrivateIdentity owner, Domain domain, ServingNode node) {
  /** All of a subscriber's, in an order that every replay repeats. */
  static Stream<Attached> in(SubscriptionData state) {
    return state.packetCore().devices().entrySet().stream()
        .flatMap(
            device ->
                device.getValue().nodes().entrySet().stream()
                    .map(node -> new Attached(device.getKey(), node.getKey(), node.getValue())))
        .sorted(
            Comparator.comparing((Attached attached) -> attached.owner().name())
                .thenComparing(Attached::domain));
  }

  boolean isIn(SubscriptionData state) {
    return node.isSameAs(state.packetCore().device(owner).nodes().get(domain));
  }

  boolean serves(SubscriptionData state) {
    return isIn(state) && state.packetCore().device(owner).isServedIn(domain);
  }

  Subscription subscription(Push.Kind kind) {
    return Subscription.of(node.peer(), node.imsi(), new Push(kind, domain.label()));
  }
}
