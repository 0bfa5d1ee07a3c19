package io.shardhss.core.entity.subscriber.packet;

import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.entity.watcher.WatchEvent;
import io.shardhss.core.entity.watcher.Watcher;
import io.shardhss.core.entity.watcher.Watchers;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.DeregistrationReason;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.network.AaaServer;
import io.shardhss.core.model.network.SwxFeature;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The push rules of SWx. An AAA server is a watcher of each user that it has registered, and is
 * owed a PPR when that user's data changes. It is owed an RTR for each user that it has lost.
 *
 * @param earlier the subscriber's watchers before the event
 */
public record AaaPushes(
    SubscriptionData before, Event event, SubscriptionData after, Watchers earlier) {

  /**
   * What the servers of some private identities are owed when their P-CSCF has failed (TS 23.380
   * §5.6).
   */
  public static List<WatchEvent.Revised.Owed> pcscfRestoration(
      PacketCore packetCore, Set<PrivateIdentity> owners) {
    return servers(packetCore, owners::contains)
        .filter(
            server ->
                server.registered() && server.features().contains(SwxFeature.PCSCF_RESTORATION))
        .map(
            server ->
                new WatchEvent.Revised.Owed(
                    subscription(server, Push.Kind.AAA_PCSCF_RESTORATION), new Datum.PcscfFailed()))
        .toList();
  }

  /** The AAA servers among the watchers after the event, beside the MMEs and SGSNs. */
  public List<Watcher> addTo(List<Watcher> mmes) {
    Map<Subscription.Key, Watcher> all = new LinkedHashMap<>();
    Consumer<Watcher> put = watcher -> all.put(watcher.key(), watcher);
    mmes.forEach(put);
    toldOfGateway()
        .forEach(
            node -> {
              all.remove(node.subscription(Push.Kind.AMENDMENT).key());
              put.accept(earlier.owing(node.subscription(Push.Kind.SUBSCRIPTION), null));
            });

    List<AaaServer> serving = servers(after.packetCore(), any -> true).toList();
    earlier.all().stream()
        .filter(watcher -> watcher.topic().is(Push.Kind.AAA_DEREGISTRATION))
        .forEach(put);
    servers(before.packetCore(), any -> true)
        .filter(old -> serving.stream().noneMatch(old::isSameAs))
        .forEach(lost -> deregistration(lost).ifPresent(put));
    for (AaaServer server : serving) {
      // A deregistration that is still owed must not end the session that has followed it.
      all.remove(subscription(server, Push.Kind.AAA_DEREGISTRATION).key());
      if (server.registered()) {
        put.accept(profile(server));
        earlier.carriedTo(subscription(server, Push.Kind.AAA_PCSCF_RESTORATION)).ifPresent(put);
      }
    }
    return List.copyOf(all.values());
  }

  /** The nodes that need a gateway which an AAA server has chosen (TS 29.272 §5.2.2.1.1). */
  private Stream<Attached> toldOfGateway() {
    return event instanceof AaaChanged changed && changed.gateways() != null
        ? Attached.in(after)
            .filter(node -> node.owner().equals(changed.owner()) && node.serves(after))
        : Stream.empty();
  }

  /** TS 29.273 §8.1.2.2.3.2. A server that has given the user up is not told. */
  private Optional<Watcher> deregistration(AaaServer lost) {
    if (event instanceof AaaChanged changed && changed.server() == null) {
      return Optional.empty();
    }
    DeregistrationReason reason =
        DeregistrationReason.of(
            event instanceof AaaChanged
                ? DeregistrationReason.Cause.NEW_SERVER_ASSIGNED
                : DeregistrationReason.Cause.PERMANENT_TERMINATION);
    return Optional.of(
        earlier.owing(
            subscription(lost, Push.Kind.AAA_DEREGISTRATION),
            new Datum.Deregistered(List.of(), reason)));
  }

  /**
   * §8.1.2.3.2. A server is not told of its own gateway, unless it was behind. In that case a PPR
   * with the older one may be on its way.
   */
  private Watcher profile(AaaServer server) {
    Subscription subscription = subscription(server, Push.Kind.AAA_PROFILE);
    Optional<Watcher> carried = earlier.carriedTo(subscription);
    if (carried.isEmpty()) {
      return new Watcher(subscription, null);
    }
    boolean knows =
        event instanceof AaaChanged changed
            && changed.gateways() != null
            && carried.get().debt() == null;
    return knows || before.sentToAaa(server.imsi()).equals(after.sentToAaa(server.imsi()))
        ? carried.get()
        : earlier.owing(subscription, null);
  }

  private static Stream<AaaServer> servers(
      PacketCore packetCore, Predicate<PrivateIdentity> owners) {
    return packetCore.devices().entrySet().stream()
        .filter(device -> owners.test(device.getKey()))
        .flatMap(device -> Stream.ofNullable(device.getValue().aaa()))
        .sorted(Comparator.comparing(server -> server.imsi().digits()));
  }

  private static Subscription subscription(AaaServer server, Push.Kind kind) {
    return Subscription.of(server.peer(), server.imsi(), new Push(kind, ""));
  }
}
