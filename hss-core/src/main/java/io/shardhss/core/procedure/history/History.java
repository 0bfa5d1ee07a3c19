package io.shardhss.core.procedure.history;

import io.shardhss.core.entity.group.AliasGroup;
import io.shardhss.core.entity.group.StoredItem;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.provisioning.ChangeEvent;
import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.entity.subscriber.provisioning.Provisioning;
import io.shardhss.core.locating.port.Logs;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.ReplayStep;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.value.Page;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Replays the logs of a subscriber and its groups. Its methods block. */
public final class History {
  public static final int MAX_PAGE = 200;
  private static final int MAX_READERS = 8;
  private static final Duration TIME_FOR_A_TURN = Duration.ofSeconds(5);

  private final Logs logs;
  private final Semaphore readers = new Semaphore(MAX_READERS, true);

  /** Who changed what, and when. */
  public record Line(HistoryCursor mark, Author author, Difference difference) {}

  /** A subscriber as it was, with the items of each of its groups. */
  public record PastSubscriber(
      Profile profile, Activity activity, Map<Group, Map<ServiceIndication, StoredItem>> items) {}

  /**
   * An item as it was.
   *
   * @param ownedAt the last time up to then at which the subscriber had the item's identity
   */
  record PastItem(Group group, StoredItem item, Instant ownedAt) {}

  /** An identity's group, and the last time at which the subscriber had it there. */
  private record LastGroup(Group group, Instant at) {}

  public History(Logs logs) {
    this.logs = logs;
  }

  /** The latest lines that are {@code wanted} and come before a mark, the newest first. */
  public Outcome<Page<Line>> list(
      SubscriberId id, Predicate<Difference> wanted, HistoryCursor before, int limit) {
    NavigableMap<HistoryCursor, Line> latest = new TreeMap<>(Comparator.reverseOrder());
    Consumer<Line> keep =
        line -> {
          if (line.mark().compareTo(before) < 0 && wanted.test(line.difference())) {
            latest.put(line.mark(), line);
            if (latest.size() > limit + 1) {
              latest.pollLastEntry();
            }
          }
        };
    return inTurn(
        () -> {
          Provisioning last =
              logs.replay(id, Instant.MAX, step -> report(step, keep)).state().provisioning();
          if (last.revision() == 0) {
            return Outcome.refused(Reason.NOT_FOUND, "there is no history of a subscriber " + id);
          }
          for (GroupId group : last.allGroups()) {
            logs.replay(
                group,
                before.at(),
                step ->
                    report(
                        group.name(),
                        step,
                        step.stamped().author(),
                        Difference.between(step.before(), step.stamped().event(), step.after()),
                        keep));
          }
          List<Line> lines = latest.values().stream().limit(limit).toList();
          return Outcome.ok(
              new Page<>(
                  lines, latest.size() > limit ? lines.get(limit - 1).mark().toString() : null));
        });
  }

  /** The subscriber with all the events up to a time. */
  public Outcome<PastSubscriber> at(SubscriberId id, Instant time) {
    return inTurn(
        () ->
            kept(logs.replay(id, time, step -> {}), time)
                .then(
                    then -> {
                      Provisioned provisioned = then.provisioning().current();
                      if (provisioned.profile() == null) {
                        return Outcome.refused(
                            Reason.NOT_FOUND, "there was no subscriber " + id + " at " + time);
                      }
                      Map<Group, Map<ServiceIndication, StoredItem>> items = new LinkedHashMap<>();
                      for (Group group : provisioned.groups()) {
                        Outcome<AliasGroup> data =
                            kept(logs.replay(group.id(), time, step -> {}), time);
                        if (data instanceof Outcome.Refused<AliasGroup> refusal) {
                          return refusal.passOn();
                        }
                        items.put(group, data.orThrow().items());
                      }
                      return Outcome.ok(
                          new PastSubscriber(provisioned.profile(), Activity.of(then), items));
                    }));
  }

  /** Every identity that the subscriber has had, as far as its history is kept. */
  public Set<Identity> identities(SubscriberId id) {
    Set<Identity> all = new HashSet<>();
    Consumer<Subscriber> note = state -> all.addAll(state.provisioning().current().identities());
    return inTurn(
        () -> {
          note.accept(
              logs.replay(
                      id,
                      Instant.MAX,
                      step -> {
                        if (step.stamped().event() instanceof ChangeEvent.ChangeCommitted) {
                          note.accept(step.before());
                        }
                      })
                  .state());
          return all;
        });
  }

  /**
   * A group drops its data a moment after the subscriber has lost the group. Just before that
   * deletion, the item is therefore in a group that the subscriber no longer has.
   */
  Outcome<PastItem> item(
      SubscriberId id, PublicIdentity identity, ServiceIndication service, Instant time) {
    Outcome<PastItem> none =
        Outcome.refused(
            Reason.NOT_FOUND,
            identity + " had no repository data under " + service + " at " + time);
    return inTurn(
        () ->
            lastGroup(id, identity, time)
                .then(
                    found ->
                        found
                            .map(
                                last ->
                                    kept(logs.replay(last.group().id(), time, step -> {}), time)
                                        .then(
                                            data -> {
                                              StoredItem item = data.items().get(service);
                                              return item != null
                                                      && (last.at().equals(time)
                                                          || data.members().contains(identity))
                                                  ? Outcome.ok(
                                                      new PastItem(last.group(), item, last.at()))
                                                  : none;
                                            }))
                            .orElse(none)));
  }

  private Outcome<Optional<LastGroup>> lastGroup(
      SubscriberId id, PublicIdentity identity, Instant time) {
    AtomicReference<LastGroup> last = new AtomicReference<>();
    BiConsumer<Subscriber, Instant> note =
        (state, at) ->
            state
                .provisioning()
                .current()
                .groupOf(identity)
                .ifPresent(group -> last.set(new LastGroup(group, at)));
    Logs.Past<Subscriber> past =
        logs.replay(
            id,
            time,
            step -> {
              if (step.stamped().event() instanceof ChangeEvent.ChangeCommitted) {
                note.accept(step.before(), step.stamped().at().minusNanos(1));
              }
            });
    note.accept(past.state(), time);
    return kept(past, time).map(then -> Optional.ofNullable(last.get()));
  }

  private static <S> Outcome<S> kept(Logs.Past<S> past, Instant time) {
    return past.keptFrom() != null && time.isBefore(past.keptFrom())
        ? Outcome.refused(
            Reason.NOT_FOUND, "the history before " + past.keptFrom() + " is no longer kept")
        : Outcome.ok(past.state());
  }

  private static void report(ReplayStep<Subscriber> step, Consumer<Line> reader) {
    AuthoredDifferences made =
        AuthoredDifferences.ofSubscriber(step.before(), step.stamped(), step.after());
    report("", step, made.author(), made.differences(), reader);
  }

  private static void report(
      String log,
      ReplayStep<?> step,
      Author author,
      List<Difference> differences,
      Consumer<Line> reader) {
    for (int part = 0; part < differences.size(); part++) {
      reader.accept(
          new Line(
              new HistoryCursor(step.stamped().at(), log, step.version(), step.index(), part),
              author,
              differences.get(part)));
    }
  }

  private <T> T inTurn(Supplier<T> work) {
    try {
      if (!readers.tryAcquire(TIME_FOR_A_TURN.toSeconds(), TimeUnit.SECONDS)) {
        throw UnavailableException.nothingHappened("too many histories are being read");
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      throw UnavailableException.nothingHappened("the node is stopping");
    }
    try {
      return work.get();
    } finally {
      readers.release();
    }
  }
}
