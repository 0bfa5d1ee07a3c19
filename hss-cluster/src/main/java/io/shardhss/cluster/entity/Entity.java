package io.shardhss.cluster.entity;

import io.shardhss.cluster.fencing.Tenure;
import io.shardhss.cluster.journal.Entry;
import io.shardhss.cluster.journal.Epoch;
import io.shardhss.cluster.journal.Position;
import io.shardhss.cluster.journal.Replayed;
import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Decision;
import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.Stamped;
import io.shardhss.core.entity.State;
import io.shardhss.core.entity.UnavailableException;
import io.shardhss.core.settings.Settings;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.pekko.actor.typed.javadsl.TimerScheduler;
import org.apache.pekko.persistence.typed.PersistenceId;
import org.apache.pekko.persistence.typed.SnapshotAdapter;
import org.apache.pekko.persistence.typed.javadsl.CommandHandler;
import org.apache.pekko.persistence.typed.javadsl.Effect;
import org.apache.pekko.persistence.typed.javadsl.EffectBuilder;
import org.apache.pekko.persistence.typed.javadsl.EventHandler;
import org.apache.pekko.persistence.typed.javadsl.EventSourcedBehavior;
import org.apache.pekko.persistence.typed.javadsl.RetentionCriteria;
import org.jspecify.annotations.Nullable;

/** Decides one call at a time, writes its events, and answers while its tenure holds. */
final class Entity<S extends State<S>> extends EventSourcedBehavior<Message, Entry, Replayed<S>> {
  private static final Duration SAVE_NOTES_AFTER = Duration.ofSeconds(10);
  private static final int SNAPSHOT_EVERY = 100;

  private final Seat<S> seat;
  private final Tenure tenure;
  private final Epoch epoch;
  private final Line line;
  private final TimerScheduler<Message> timers;

  /** Events that were answered without being written. They go with the next entry. */
  private final List<Stamped> notes = new ArrayList<>(0);

  private @Nullable S noted;

  /**
   * Which entity this is, and what surrounds it.
   *
   * @param outbox is shown the durable state after a recovery, a write or a prompt
   */
  record Seat<S extends State<S>>(
      Kind<S> kind,
      int shard,
      String persistenceId,
      Clock clock,
      Supplier<Settings> settings,
      Consumer<S> outbox) {}

  Entity(Seat<S> seat, Tenure tenure, Line line, TimerScheduler<Message> timers) {
    super(PersistenceId.ofUniqueId(seat.persistenceId()));
    this.seat = seat;
    this.tenure = tenure;
    this.epoch = tenure.nextEpoch();
    this.line = line;
    this.timers = timers;
  }

  @Override
  public Replayed<S> emptyState() {
    return new Replayed<>(Position.ORIGIN, seat.kind().empty());
  }

  @Override
  public EventHandler<Replayed<S>, Entry> eventHandler() {
    return (log, entry) ->
        log.isContinuedBy(entry)
            ? new Replayed<>(entry.position(), seat.kind().apply(log.state(), entry.events()))
            : log;
  }

  @Override
  public CommandHandler<Message, Entry, Replayed<S>> commandHandler() {
    return (log, message) -> {
      if (!tenure.holds()) {
        return Effect().stop();
      }
      if (message instanceof Message.Call call) {
        return decide(log, call, requestIn(call));
      }
      return switch ((Message.Cue) message) {
        case START -> start(log);
        case SAVE -> saveNotes(log);
        case STOP -> saveNotes(log).thenStop();
      };
    };
  }

  /** Where a write may still be on its way, an empty entry makes sure that it never counts. */
  private Effect<Entry, Replayed<S>> start(Replayed<S> log) {
    Epoch last = log.position().epoch();
    if (last.compareTo(epoch) >= 0) {
      throw new IllegalStateException(
          seat.persistenceId() + " was written in a later term than its shard has");
    }
    if (log.position().equals(Position.ORIGIN) || tenure.isSettled(last)) {
      seat.outbox().accept(log.state());
      return Effect().none();
    }
    return write(log, seat.kind().empty(), List.of());
  }

  private <R> Effect<Entry, Replayed<S>> decide(
      Replayed<S> log, Message.Call call, Request<S, R> request) {
    Instant now = seat.clock().instant();
    if (now.isAfter(call.deadline())) {
      line.answer(new Reply.Unavailable("the request waited too long", false));
      return Effect().none();
    }
    S state = current(log);
    Decision<R> decision =
        request.decide(state, new Context(now, call.author(), line.rival(), seat.settings().get()));
    List<Stamped> events =
        decision.events().stream().map(event -> new Stamped(now, call.author(), event)).toList();
    Reply reply = Reply.of(request, decision.outcome());
    if (!events.isEmpty() && !decision.lazy()) {
      line.stake();
      return write(log, state, events)
          .thenRun(
              () -> {
                line.win();
                line.answer(
                    tenure.holds()
                        ? reply
                        : new Reply.Unavailable("the node lost its shard", true));
              });
    }
    if (!events.isEmpty()) {
      note(state, events);
    }
    if (request.prompts()) {
      seat.outbox().accept(state);
    }
    line.answer(reply);
    return Effect().none();
  }

  private void note(S state, List<Stamped> events) {
    notes.addAll(events);
    noted = seat.kind().apply(state, events);
    if (!timers.isTimerActive(Message.Cue.SAVE)) {
      timers.startSingleTimer(Message.Cue.SAVE, SAVE_NOTES_AFTER);
    }
  }

  private EffectBuilder<Entry, Replayed<S>> saveNotes(Replayed<S> log) {
    return notes.isEmpty() ? Effect().none() : write(log, current(log), List.of());
  }

  /** {@code followed} is a state whose follow-up is already taken care of. */
  private EffectBuilder<Entry, Replayed<S>> write(
      Replayed<S> log, S followed, List<Stamped> events) {
    boolean followUp =
        seat.kind().needsFollowUp().test(followed, seat.kind().apply(current(log), events));
    notes.addAll(events);
    Entry entry =
        new Entry(log.position().next(epoch), log.position(), List.copyOf(notes), followUp);
    notes.clear();
    noted = null;
    line.writing(tenure);
    return Effect()
        .persist(entry)
        .thenRun(
            (Replayed<S> written) -> {
              line.writing(null);
              if (tenure.holds()) {
                seat.outbox().accept(written.state());
              }
            });
  }

  private S current(Replayed<S> log) {
    return noted == null ? log.state() : noted;
  }

  @SuppressWarnings("unchecked") // Entities.ask takes only the requests of the entity's kind.
  private Request<S, ?> requestIn(Message.Call call) {
    return (Request<S, ?>) call.request();
  }

  @Override
  public Set<String> tagsFor(Entry entry) {
    return entry.followUp() ? Set.of(seat.kind().tag(seat.shard())) : Set.of();
  }

  /** Drops old snapshots, and never events: they are the history. */
  @Override
  public RetentionCriteria retentionCriteria() {
    return RetentionCriteria.snapshotEvery(SNAPSHOT_EVERY, 1);
  }

  /** Runs after the write. A snapshot of an entry that the next owner missed would revive it. */
  @Override
  public SnapshotAdapter<Replayed<S>> snapshotAdapter() {
    return new SnapshotAdapter<>() {
      @Override
      public Object toJournal(Replayed<S> log) {
        if (!tenure.holds()) {
          throw UnavailableException.outcomeUnknown("the node lost its shard");
        }
        return log;
      }

      @Override
      @SuppressWarnings("unchecked") // A persistence id has one kind.
      public Replayed<S> fromJournal(Object snapshot) {
        return (Replayed<S>) snapshot;
      }
    };
  }
}
