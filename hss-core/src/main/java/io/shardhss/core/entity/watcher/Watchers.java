package io.shardhss.core.entity.watcher;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Erased;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.ExternalIdentifier;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Route;
import io.shardhss.core.model.settings.Operation;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Immutable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The watchers of one entity, and the notifications that each of them is owed.
 *
 * @param serial counts the changes that can leave a watcher behind
 */
public record Watchers(long serial, List<Watcher> all) {
  public static final Watchers NONE = new Watchers(0, List.of());

  /** How many subscriptions one entity may have. */
  public static final int MAX = 4096;

  /** What a change means for one watcher. */
  public sealed interface Effect {
    /** It is owed some last news, and then its subscription ends. */
    record Last(Datum news) implements Effect {}

    /** The effects that need no more words. */
    enum Simple implements Effect {
      NONE,
      BEHIND,
      /** The server made the change itself, so it holds the latest value. */
      UP_TO_DATE,
      ENDED
    }
  }

  public Watchers after(Function<Watcher, Effect> change) {
    if (all.isEmpty()) {
      return this;
    }
    long next = serial + 1;
    List<Watcher> kept = new ArrayList<>(all.size());
    for (Watcher watcher : all) {
      Effect effect = change.apply(watcher);
      if (effect instanceof Effect.Last last) {
        kept.add(new Watcher(watcher.subscription(), new Watcher.Debt(next, last.news())));
      } else if (effect == Effect.Simple.NONE) {
        kept.add(watcher);
      } else if (effect != Effect.Simple.ENDED) {
        kept.add(
            new Watcher(
                watcher.subscription(),
                effect == Effect.Simple.BEHIND ? new Watcher.Debt(next, null) : null));
      }
    }
    return new Watchers(next, List.copyOf(kept));
  }

  /**
   * The effect of its identity's deletion. A party is told once, and {@code told} collects those
   * that are.
   */
  public static Effect deletion(Watcher watcher, Set<Subscription.Party> told) {
    Identity identity = watcher.key().identity();
    return !(identity instanceof ExternalIdentifier) && told.add(watcher.key().party())
        ? new Effect.Last(new Datum.Deleted(identity))
        : Effect.Simple.ENDED;
  }

  public Watchers apply(WatchEvent event) {
    if (event instanceof WatchEvent.Subscribed subscribed) {
      return subscribed(subscribed.subscription());
    }
    if (event instanceof WatchEvent.Notified notified) {
      return notified(notified.key(), notified.serial());
    }
    if (event instanceof WatchEvent.Revised revised) {
      return revised(revised);
    }
    Set<Subscription.Key> ended = Set.copyOf(((WatchEvent.Unsubscribed) event).keys());
    return without(watcher -> ended.contains(watcher.key()));
  }

  /**
   * Sh-Subs-Notif (§6.1.3.1, step 6). A subscription that stands as it is wanted needs no event.
   */
  public Outcome<List<Event>> subscribe(List<Subscription> wanted, Instant now) {
    Map<Subscription.Key, Watcher> live =
        liveAt(now).all.stream().collect(Collectors.toMap(Watcher::key, watcher -> watcher));
    if (live.size() + wanted.stream().filter(one -> !live.containsKey(one.key())).count() > MAX) {
      return Outcome.refused(
          Reason.UNABLE_TO_COMPLY,
          "an alias group or a subscriber may have at most " + MAX + " subscriptions");
    }
    return Outcome.ok(
        wanted.stream()
            .filter(
                one -> {
                  Watcher earlier = live.get(one.key());
                  return earlier == null
                      || earlier.isEnding()
                      || !earlier.subscription().equals(one);
                })
            .<Event>map(WatchEvent.Subscribed::new)
            .toList());
  }

  /** The event that ends some subscriptions, unless there are none such. */
  public List<Event> unsubscribe(Predicate<Subscription> which) {
    List<Subscription.Key> keys =
        all.stream().map(Watcher::subscription).filter(which).map(Subscription::key).toList();
    return keys.isEmpty() ? List.of() : List.of(new WatchEvent.Unsubscribed(keys));
  }

  /** §6.2: ends the subscriptions whose permission has been withdrawn. */
  public List<Event> prune(Settings settings) {
    return unsubscribe(subscription -> subscription.isWithdrawnIn(settings));
  }

  /** A debt that is newer than all of these watchers' debts. */
  public Watcher.Debt nextDebt(@Nullable Datum last) {
    return new Watcher.Debt(serial + 1, last);
  }

  /** A watcher that is owed the {@link #nextDebt next debt}. */
  public Watcher owing(Subscription subscription, @Nullable Datum last) {
    return new Watcher(subscription, nextDebt(last));
  }

  /**
   * The watcher with a subscription's key. If its route has changed, what it is owed is sent again
   * on the new route.
   */
  public Optional<Watcher> carriedTo(Subscription subscription) {
    return all.stream()
        .filter(watcher -> watcher.key().equals(subscription.key()))
        .findFirst()
        .map(
            known -> {
              Watcher.Debt debt = known.debt();
              return new Watcher(
                  subscription,
                  debt == null || known.subscription().equals(subscription)
                      ? debt
                      : nextDebt(debt.last()));
            });
  }

  /** The event that turns these watchers into the {@code wanted} ones, unless they are the same. */
  public List<Event> reviseTo(List<Watcher> wanted) {
    Map<Subscription.Key, Watcher> left = new LinkedHashMap<>();
    all.forEach(watcher -> left.put(watcher.key(), watcher));
    List<WatchEvent.Revised.Owed> behind = new ArrayList<>();
    List<Subscription> upToDate = new ArrayList<>();
    for (Watcher watcher : wanted) {
      if (watcher.equals(left.remove(watcher.key()))) {
        continue;
      }
      if (watcher.debt() == null) {
        upToDate.add(watcher.subscription());
      } else {
        behind.add(new WatchEvent.Revised.Owed(watcher.subscription(), watcher.debt().last()));
      }
    }
    return behind.isEmpty() && upToDate.isEmpty() && left.isEmpty()
        ? List.of()
        : List.of(
            new WatchEvent.Revised(
                List.copyOf(behind), List.copyOf(upToDate), List.copyOf(left.keySet())));
  }

  /** Those that have subscribed on Sh, and not the nodes of the core. */
  public List<Watcher> applicationServers() {
    return all.stream().filter(watcher -> watcher.topic().push() == null).toList();
  }

  /** Whether a watcher has fallen behind since then, or is behind by another route. */
  public boolean owesMoreThan(Watchers earlier) {
    return all.stream()
            .anyMatch(watcher -> watcher.debt() != null && watcher.debt().serial() > earlier.serial)
        || !earlier.behind().containsAll(behind());
  }

  /**
   * The decision to erase their entity, which only {@code force} takes while they are owed news.
   */
  public Decision<Done> erase(boolean force, Instant now) {
    List<Route> owed = liveAt(now).behind();
    return force || owed.isEmpty()
        ? Decision.record(new Erased(), Done.DONE)
        : Decision.refuse(Reason.CONFLICT, describeUndelivered(owed.get(0)));
  }

  /** Why an erasure must wait. */
  public static String describeUndelivered(Route owed) {
    return "the subscriber is deleted, but "
        + owed.server()
        + " has yet to be told; erase it again once that is connected, or with force";
  }

  public Watchers liveAt(Instant now) {
    return without(watcher -> !watcher.subscription().isLiveAt(now));
  }

  /** The ways to the servers that are owed something. */
  List<Route> behind() {
    return all.stream()
        .filter(watcher -> watcher.debt() != null)
        .map(watcher -> watcher.subscription().route())
        .distinct()
        .toList();
  }

  /**
   * A server that renews while it is behind stays behind, and is owed the value as it is now. What
   * has no value to read is simply awaited anew.
   */
  private Watchers subscribed(Subscription subscription) {
    Watcher.Debt debt =
        all.stream()
            .filter(
                earlier ->
                    earlier.key().equals(subscription.key())
                        && earlier.subscription().grant() == subscription.grant())
            .filter(earlier -> earlier.topic().reference().offers(Operation.PULL))
            .findFirst()
            .map(
                earlier -> earlier.isEnding() ? new Watcher.Debt(serial + 1, null) : earlier.debt())
            .orElse(null);
    List<Watcher> others = without(watcher -> watcher.key().equals(subscription.key())).all;
    return new Watchers(
        serial + 1, Immutable.append(others, new Watcher(subscription, debt), Integer.MAX_VALUE));
  }

  /**
   * A confirmation pays the debt that it is for, and never a later one. It is stored lazily, so it
   * takes no serial.
   */
  private Watchers notified(Subscription.Key key, long paid) {
    return new Watchers(
        serial,
        after(
                watcher -> {
                  if (!watcher.key().equals(key)
                      || watcher.debt() == null
                      || watcher.debt().serial() > paid) {
                    return Effect.Simple.NONE;
                  }
                  return watcher.isEnding() ? Effect.Simple.ENDED : Effect.Simple.UP_TO_DATE;
                })
            .all);
  }

  private Watchers revised(WatchEvent.Revised event) {
    Map<Subscription.Key, Watcher> next = new LinkedHashMap<>();
    all.forEach(watcher -> next.put(watcher.key(), watcher));
    event.ended().forEach(next::remove);
    event.upToDate().forEach(one -> next.put(one.key(), new Watcher(one, null)));
    for (WatchEvent.Revised.Owed owed : event.behind()) {
      next.put(owed.subscription().key(), owing(owed.subscription(), owed.last()));
    }
    return new Watchers(serial + 1, List.copyOf(next.values()));
  }

  private Watchers without(Predicate<Watcher> ended) {
    return all.stream().anyMatch(ended)
        ? new Watchers(serial, all.stream().filter(ended.negate()).toList())
        : this;
  }
}
