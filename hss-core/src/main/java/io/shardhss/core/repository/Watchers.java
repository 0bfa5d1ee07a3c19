package io.shardhss.core.repository;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.Author;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.identity.PublicIdentity;
import io.shardhss.core.repository.Watcher.Debt;
import io.shardhss.core.repository.Watcher.Kind;
import io.shardhss.core.value.Immutable;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** The watchers of one group, and how each event bears on what they are owed. */
public record Watchers(List<Watcher> all) {
  static final Watchers NONE = new Watchers(List.of());
  static final int MAX = 1024;

  Optional<Watcher> find(Subscription.Key key) {
    return all.stream().filter(watcher -> watcher.key().equals(key)).findFirst();
  }

  /** The ways to the servers that are owed something. */
  List<Route> behind() {
    return all.stream()
        .filter(watcher -> watcher.debt() != null)
        .map(watcher -> watcher.subscription().route())
        .distinct()
        .toList();
  }

  Watchers liveAt(Instant now) {
    return without(watcher -> !watcher.subscription().isLiveAt(now));
  }

  Watchers without(Predicate<Watcher> ended) {
    return all.stream().anyMatch(ended)
        ? new Watchers(all.stream().filter(ended.negate()).toList())
        : this;
  }

  /** A server that renews while it is behind stays behind, and is owed the item as it is now. */
  Watchers subscribed(Subscription subscription, long serial, SequenceNumber current) {
    Debt debt =
        find(subscription.key())
            .filter(earlier -> earlier.subscription().grant() == subscription.grant())
            .flatMap(
                earlier ->
                    earlier.isEnding()
                        ? Optional.of(new Debt(serial, Kind.DATA_CHANGED, current))
                        : Optional.ofNullable(earlier.debt()))
            .orElse(null);
    List<Watcher> others = without(watcher -> watcher.key().equals(subscription.key())).all();
    return new Watchers(Immutable.append(others, new Watcher(subscription, debt), MAX));
  }

  /** Every watcher of the item falls behind, but for the author, who holds the latest value. */
  Watchers changed(ServiceIndication service, Author author, Debt debt) {
    return each(
        watcher -> {
          if (!watcher.key().service().equals(service) || isTold(watcher, Kind.IDENTITY_DELETED)) {
            return Optional.of(watcher);
          }
          if (!author.is(watcher.key().server())) {
            return Optional.of(watcher.isEnding() ? watcher : watcher.owed(debt));
          }
          return watcher.isEnding() || debt.kind() == Kind.DATA_REMOVED
              ? Optional.empty()
              : Optional.of(watcher.owed(null));
        });
  }

  /**
   * An identity that has left the group no longer reaches its data, which its watchers see as a
   * removal. Of one that was deleted, each server is told once.
   */
  Watchers regrouped(GroupEvent.Regrouped event, Map<ServiceIndication, Item> items, long serial) {
    Set<Map.Entry<HostName, PublicIdentity>> told = new HashSet<>();
    return each(
        watcher -> {
          Subscription.Key key = watcher.key();
          if (watcher.isEnding() || event.members().contains(key.identity())) {
            return Optional.of(watcher);
          }
          SequenceNumber next = requireNonNull(items.get(key.service())).sequence().next();
          if (!event.deleted().contains(key.identity())) {
            return Optional.of(watcher.owed(new Debt(serial, Kind.DATA_REMOVED, next)));
          }
          return told.add(Map.entry(key.server(), key.identity()))
              ? Optional.of(watcher.owed(new Debt(serial, Kind.IDENTITY_DELETED, next)))
              : Optional.empty();
        });
  }

  /** A confirmation pays the debt that it is for, and never a later one. */
  Watchers notified(Subscription.Key key, long serial) {
    return each(
        watcher -> {
          if (!watcher.key().equals(key)
              || watcher.debt() == null
              || watcher.debt().serial() > serial) {
            return Optional.of(watcher);
          }
          return watcher.isEnding() ? Optional.empty() : Optional.of(watcher.owed(null));
        });
  }

  private static boolean isTold(Watcher watcher, Kind kind) {
    return watcher.debt() != null && watcher.debt().kind() == kind;
  }

  private Watchers each(Function<Watcher, Optional<Watcher>> change) {
    return all.isEmpty()
        ? this
        : new Watchers(all.stream().flatMap(watcher -> change.apply(watcher).stream()).toList());
  }
}
