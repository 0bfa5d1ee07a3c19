package io.shardhss.core.entity.subscriber.packet;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.entity.watcher.Watcher;
import io.shardhss.core.entity.watcher.Watchers;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.network.CancellationType;
import io.shardhss.core.model.network.S6aFeature;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The push rules of S6a. An MME or an SGSN is a watcher of each user that it serves, and is owed an
 * IDR or a DSR when that user's data changes. It is owed a CLR for each user that it has lost.
 *
 * @param earlier the subscriber's watchers before the event
 * @param awaitedBefore the private identities whose reachability a server waited for before it
 * @param awaitedAfter the same after it
 */
public record MmePushes(
    SubscriptionData before,
    Event event,
    SubscriptionData after,
    Watchers earlier,
    Set<PrivateIdentity> awaitedBefore,
    Set<PrivateIdentity> awaitedAfter) {
  /** The MMEs and SGSNs among the watchers after the event. */
  public List<Watcher> watchers() {
    Map<Subscription.Key, Watcher> cancellations = new LinkedHashMap<>();
    earlier.all().stream()
        .filter(watcher -> watcher.topic().is(Push.Kind.CANCELLATION))
        .forEach(watcher -> cancellations.put(watcher.key(), watcher));
    Attached.in(before)
        .forEach(
            old -> {
              Subscription subscription = old.subscription(Push.Kind.CANCELLATION);
              if (!old.isIn(after)) {
                cancellations.put(
                    subscription.key(),
                    earlier.owing(subscription, new Datum.Cancelled(old.domain(), reason(old))));
              }
            });
    // A cancellation that is still owed must not end the registration that has followed it.
    Attached.in(after)
        .forEach(now -> cancellations.remove(now.subscription(Push.Kind.CANCELLATION).key()));
    return Stream.concat(
            cancellations.values().stream(),
            Attached.in(after)
                .filter(now -> now.serves(after))
                .flatMap(now -> Stream.concat(data(now), reachability(now))))
        .toList();
  }

  private CancellationType reason(Attached lost) {
    return event instanceof PacketCoreEvent.NodesChanged changed
        ? requireNonNull(changed.cancelled().get(lost.domain()))
        : CancellationType.SUBSCRIPTION_WITHDRAWAL;
  }

  /** An IDR has all the data, so it is owed for any change that a DSR does not bring about. */
  private Stream<Watcher> data(Attached attached) {
    Subscription insertion = attached.subscription(Push.Kind.SUBSCRIPTION);
    Subscription deletion = attached.subscription(Push.Kind.WITHDRAWAL);
    Watcher inserting = carried(insertion).orElse(new Watcher(insertion, null));
    Optional<Watcher> deleting = carried(deletion);
    if (before.hasSameSources(after, attached.owner()) || !attached.serves(before)) {
      return Stream.concat(Stream.of(inserting), deleting.stream());
    }
    Datum.PacketData older = before.of(attached.node().imsi());
    Datum.PacketData newer = after.of(attached.node().imsi());
    Datum.Withdrawn owed =
        deleting
            .map(watcher -> (Datum.Withdrawn) requireNonNull(watcher.debt()).last())
            .orElse(Datum.Withdrawn.NOTHING);
    Datum.Withdrawn lost = owed.and(older, newer);
    return Stream.concat(
        Stream.of(older.without(lost).equals(newer) ? inserting : earlier.owing(insertion, null)),
        lost.equals(owed)
            ? deleting.stream()
            : Stream.of(earlier.owing(deletion, lost))
                .filter(any -> !lost.equals(Datum.Withdrawn.NOTHING)));
  }

  /** The node is asked once, when the first server begins to wait. */
  private Stream<Watcher> reachability(Attached attached) {
    if (!attached.node().abilities().contains(S6aFeature.REACHABILITY)
        || !awaitedAfter.contains(attached.owner())) {
      return Stream.empty();
    }
    Subscription subscription = attached.subscription(Push.Kind.REACHABILITY);
    return awaitedBefore.contains(attached.owner())
        ? carried(subscription).stream()
        : Stream.of(earlier.owing(subscription, new Datum.Awaited()));
  }

  private Optional<Watcher> carried(Subscription subscription) {
    return earlier.carriedTo(subscription);
  }
}
