package io.shardhss.core.entity.subscriber.packet;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.entity.watcher.WatchEvent;
import io.shardhss.core.entity.watcher.Watcher;
import io.shardhss.core.entity.watcher.Watchers;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.network.S6aFeature;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Narrows what {@link MmePushes} owes a node to what has changed for that node, and to what it
 * supports. These rules stand apart because the logs of release 8fb5089 replay without them.
 *
 * @param earlier the subscriber's watchers before the event
 */
public record NarrowedMmePushes(SubscriptionData before, SubscriptionData after, Watchers earlier) {
  public List<Watcher> narrow(List<Watcher> wide) {
    Map<Subscription.Key, Watcher> all = new LinkedHashMap<>();
    wide.forEach(watcher -> all.put(watcher.key(), watcher));
    Attached.in(after)
        .filter(attached -> attached.serves(after))
        .forEach(
            attached -> {
              narrowDeletion(attached, all);
              narrowInsertion(attached, all).forEach(watcher -> all.put(watcher.key(), watcher));
              earlier
                  .carriedTo(attached.subscription(Push.Kind.PCSCF_RESTORATION))
                  .ifPresent(watcher -> all.put(watcher.key(), watcher));
            });
    return List.copyOf(all.values());
  }

  /** What the nodes of some private identities are owed when their P-CSCF has failed. */
  public static List<WatchEvent.Revised.Owed> pcscfRestoration(
      SubscriptionData state, Set<PrivateIdentity> owners) {
    return Attached.in(state)
        .filter(
            attached ->
                owners.contains(attached.owner())
                    && attached.serves(state)
                    && attached.node().abilities().contains(S6aFeature.PCSCF_RESTORATION))
        .map(
            attached ->
                new WatchEvent.Revised.Owed(
                    attached.subscription(Push.Kind.PCSCF_RESTORATION), new Datum.PcscfFailed()))
        .toList();
  }

  /** A node without the feature keeps a number until it next gets all data (table 7.3.10/2). */
  private void narrowDeletion(Attached attached, Map<Subscription.Key, Watcher> all) {
    Subscription deletion = attached.subscription(Push.Kind.WITHDRAWAL);
    Watcher owed = all.get(deletion.key());
    if (owed != null
        && !attached.node().abilities().contains(S6aFeature.MSISDN_REMOVAL)
        && requireNonNull(owed.debt()).last() instanceof Datum.Withdrawn parts
        && parts.msisdn()) {
      Datum.Withdrawn rest =
          new Datum.Withdrawn(parts.contexts(), false, parts.stnSr(), parts.timer());
      all.remove(deletion.key());
      if (!rest.equals(Datum.Withdrawn.NOTHING)) {
        all.put(deletion.key(), earlier.owing(deletion, rest));
      }
    }
  }

  /**
   * An IDR has the APNs only if they have changed, or are still owed. A node such as Open5GS loses
   * track of its live sessions when they are rewritten.
   */
  private Stream<Watcher> narrowInsertion(Attached attached, Map<Subscription.Key, Watcher> all) {
    Subscription whole = attached.subscription(Push.Kind.SUBSCRIPTION);
    Subscription amendment = attached.subscription(Push.Kind.AMENDMENT);
    Optional<Watcher> amending = earlier.carriedTo(amendment);
    if (!attached.serves(before) || earlier.carriedTo(whole).map(Watcher::debt).isPresent()) {
      return Stream.empty();
    }
    if (amending.isEmpty() && requireNonNull(all.get(whole.key())).debt() == null) {
      return Stream.empty();
    }
    Datum.PacketData older = before.sentTo(attached.node());
    Datum.PacketData newer = after.sentTo(attached.node());
    Datum.PacketData held = older.without(Datum.Withdrawn.NOTHING.and(older, newer));
    if (!held.contexts().equals(newer.contexts())) {
      return Stream.empty();
    }
    Datum news = new Datum.Amended(newer.with(List.of(), Map.of()));
    Optional<Watcher> owed =
        amending.isPresent() || !news.equals(new Datum.Amended(held.with(List.of(), Map.of())))
            ? amending
                .filter(watcher -> news.equals(requireNonNull(watcher.debt()).last()))
                .or(() -> Optional.of(earlier.owing(amendment, news)))
            : Optional.empty();
    return Stream.concat(Stream.of(new Watcher(whole, null)), owed.stream());
  }
}
