package io.shardhss.cluster.entity;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import io.shardhss.cluster.fencing.ShardOwnership;
import io.shardhss.cluster.journal.Epoch;
import io.shardhss.cluster.journal.FencedSnapshotStore;
import io.shardhss.cluster.journal.JournalEntry;
import io.shardhss.cluster.journal.Position;
import io.shardhss.cluster.journal.Replayed;
import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Request;
import io.shardhss.core.model.async.ClockSkew;
import io.shardhss.core.model.async.Pause;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Immutable;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.persistence.typed.JournalPersistFailed;
import org.apache.pekko.persistence.typed.PersistenceId;
import org.apache.pekko.persistence.typed.RecoveryCompleted;
import org.apache.pekko.persistence.typed.RecoveryFailed;
import org.apache.pekko.persistence.typed.SnapshotAdapter;
import org.apache.pekko.persistence.typed.javadsl.CommandHandler;
import org.apache.pekko.persistence.typed.javadsl.Effect;
import org.apache.pekko.persistence.typed.javadsl.EventHandler;
import org.apache.pekko.persistence.typed.javadsl.EventSourcedBehavior;
import org.apache.pekko.persistence.typed.javadsl.SignalHandler;
import org.jspecify.annotations.Nullable;

/**
 * A subscriber, an alias group or the settings. It decides the calls in its {@link CommandQueue}
 * one at a time, persists their events, and answers while its node owns the shard. The events of
 * one decision are persisted together, as one {@link JournalEntry}.
 */
final class Entity<S extends State<S>>
    extends EventSourcedBehavior<Message, JournalEntry, Replayed<S>> {
  private static final Duration SAVE_NOTES_AFTER = Duration.ofSeconds(10);

  private static final CompletableFuture<Done> NO_FOLLOW_UP = completedFuture(Done.DONE);

  private final EntityHost<S> host;
  private final EntityServices<S> services;
  private final CommandQueue queue;
  private final ActorContext<Message> context;
  private final ShardOwnership ownership;
  private final Epoch epoch;
  private final FeedGate<S> feedGate;

  /** Events that were answered without being written. They go with the next entry. */
  private List<Stamped> notes = List.of();

  /**
   * The last durable state, with the notes applied. It is null until the entity has recovered.
   * Other threads read it.
   */
  private volatile @Nullable S current;

  /** The entry that is being written, and the state that its decision has already worked out. */
  private @Nullable Replayed<S> pending;

  private boolean needsFence;
  private long writeBegan;
  private boolean timerSet;

  Entity(EntityHost<S> host, ActorContext<Message> context, ShardOwnership ownership) {
    super(PersistenceId.ofUniqueId(host.persistenceId()));
    this.host = host;
    this.context = context;
    this.ownership = ownership;
    services = host.services();
    queue = host.queue();
    epoch = ownership.nextEpoch();
    feedGate = new FeedGate<>(host, ownership);
  }

  @Override
  public Replayed<S> emptyState() {
    return new Replayed<>(Position.ORIGIN, services.kind().empty());
  }

  @Override
  public CommandHandler<Message, JournalEntry, Replayed<S>> commandHandler() {
    return (log, message) -> {
      timerSet &= message != Message.Control.SAVE;
      return proceed(log);
    };
  }

  @Override
  public EventHandler<Replayed<S>, JournalEntry> eventHandler() {
    return (log, entry) ->
        log.isContinuedBy(entry) ? new Replayed<>(entry.position(), stateAfter(log, entry)) : log;
  }

  @Override
  public SignalHandler<Replayed<S>> signalHandler() {
    return newSignalHandlerBuilder()
        .onSignal(RecoveryCompleted.instance(), this::recovered)
        .onSignal(RecoveryFailed.class, (log, signal) -> host.report(signal.failure()))
        .onSignal(
            JournalPersistFailed.class,
            (log, signal) -> {
              services.appends().accept(false, System.nanoTime() - writeBegan);
              host.report(signal.failure());
            })
        .onSignal(
            PostStop.instance(),
            log -> {
              if (pending != null) {
                ownership.doubt();
              }
            })
        .build();
  }

  /**
   * Not a {@code RetentionCriteria}: that also takes a snapshot right after a recovery, when a
   * former owner's last entry may still turn out not to count.
   */
  @Override
  public boolean shouldSnapshot(Replayed<S> log, JournalEntry entry, long sequenceNr) {
    return sequenceNr % Replayed.SNAPSHOT_EVERY == 0;
  }

  @Override
  public SnapshotAdapter<Replayed<S>> snapshotAdapter() {
    return new SnapshotAdapter<>() {
      @Override
      public Object toJournal(Replayed<S> log) {
        Instant now = services.clock().instant();
        return new FencedSnapshotStore.FencedSnapshot(log, ownership.holds() ? now : null);
      }

      @Override
      @SuppressWarnings("unchecked") // A persistence id has one kind of state.
      public Replayed<S> fromJournal(Object snapshot) {
        return (Replayed<S>) snapshot;
      }
    };
  }

  private S stateAfter(Replayed<S> log, JournalEntry entry) {
    return pending != null && pending.position().equals(entry.position())
        ? pending.state()
        : State.after(log.state(), entry.events());
  }

  private void recovered(Replayed<S> log) {
    Epoch last = log.position().epoch();
    if (last.compareTo(epoch) >= 0) {
      throw new IllegalStateException("the log was written in a later term than its shard has");
    }
    services.passivation().loaded();
    host.endRecovery();
    if (isErased(log)) {
      removeLog(log, () -> {});
      return;
    }
    needsFence = !log.position().equals(Position.ORIGIN) && !ownership.isSettled(last);
    if (!needsFence) {
      publish(log.state());
    }
    host.proceed();
  }

  /** Answers calls until one has something to persist. */
  private Effect<JournalEntry, Replayed<S>> proceed(Replayed<S> log) {
    while (!ownership.isLost()) {
      if (host.isWaiting()) {
        return Effect().none();
      }
      if (!ownership.holds()) {
        host.await(ownership.whenHeld(), resumed -> host.proceed());
        continue;
      }
      if (needsFence) {
        needsFence = false;
        // A former owner's write may still be on its way. After this empty entry it cannot count.
        return persist(log, services.kind().empty(), log.state(), List.of(), () -> {});
      }
      S state = requireNonNull(current);
      if (queue.isEmpty()) {
        return idle(log, state);
      }
      FeedGate.Cleared<S> due = feedGate.take();
      if (due != null) {
        queue.markInDoubt();
        return persist(log, state, due.next(), due.decided().events(), () -> acknowledge(due));
      }
      Decided decided = decide(state, queue.first(), queue.rival());
      S next = State.after(state, decided.events());
      if (!decided.events().isEmpty()) {
        if (!decided.lazy()) {
          feedGate.submit(decided, state, next, nextPosition());
          continue;
        }
        notes = Immutable.concat(notes, decided.events());
        current = next;
      }
      answer(next, decided.reply());
    }
    return Effect().stop();
  }

  private Position nextPosition() {
    return new Position(epoch, lastSequenceNumber(context) + 1);
  }

  /**
   * Answers a read on any thread, or gives null. A write that is under way has been shown to nobody
   * yet, so the read takes effect before it.
   */
  @Nullable Reply tryRead(EntityCall call) {
    S state = current;
    if (state == null || !ownership.holds()) {
      return null;
    }
    host.touch();
    Decided decided = decide(state, call, null);
    return decided.events().isEmpty() ? decided.reply() : null;
  }

  boolean hasLostItsShard() {
    return ownership.isLost();
  }

  @SuppressWarnings("unchecked") // Entities.ask takes only the requests of the entity's kind.
  private Decided decide(S state, EntityCall call, @Nullable Request<?, ?> rival) {
    Request<S, Object> request = (Request<S, Object>) call.request();
    Instant now = services.clock().instant();
    if (now.toEpochMilli() > call.deadline()) {
      return new Decided(
          List.of(), false, new Reply.Unavailable("the request waited too long", false));
    }
    Decision<Object> decision =
        request.decide(
            state,
            new Context(now, call.author(), rival, services.settings().get(), epoch.incarnation()));
    return new Decided(
        decision.events().isEmpty()
            ? List.of()
            : decision.events().stream()
                .map(event -> new Stamped(now, call.author(), event))
                .toList(),
        decision.lazy(),
        Reply.of(request, decision.outcome()));
  }

  private void answer(S state, Reply reply) {
    if (queue.first().request().triggersDelivery()) {
      services.outbox().accept(host.name(), state);
    }
    queue.answer(reply);
  }

  private void acknowledge(FeedGate.Cleared<S> written) {
    written.confirmation().run();
    queue.markRivals();
    queue.answer(written.decided().reply());
  }

  /** Notes wait a while, since they may go with an entry that is written anyway. */
  private Effect<JournalEntry, Replayed<S>> idle(Replayed<S> log, S state) {
    if (notes.isEmpty()) {
      return host.isStopping() ? Effect().stop() : Effect().none();
    }
    Duration left =
        SAVE_NOTES_AFTER.minus(Duration.between(notes.get(0).at(), services.clock().instant()));
    if (host.isStopping() || left.isNegative()) {
      return persist(log, state, state, List.of(), () -> {});
    }
    if (!timerSet) {
      timerSet = true;
      context.scheduleOnce(left, context.getSelf(), Message.Control.SAVE);
    }
    return Effect().none();
  }

  /**
   * Persists the notes and the events. Where they leave work for a projection, the follow-up is
   * written at the same time. The entity goes on only once both are durable, and the node has held
   * the shard since.
   *
   * @param followed an earlier state whose follow-up is already written
   * @param next the state after the events
   */
  private Effect<JournalEntry, Replayed<S>> persist(
      Replayed<S> log, S followed, S next, List<Stamped> events, Runnable afterwards) {
    CompletableFuture<Done> followUp =
        services.kind().needsFollowUp().test(followed, next)
            ? services.followUps().note(host.name())
            : NO_FOLLOW_UP;
    JournalEntry entry =
        new JournalEntry(
            nextPosition(),
            log.position(),
            notes.isEmpty() ? events : Immutable.concat(notes, events));
    notes = List.of();
    pending = new Replayed<>(entry.position(), next);
    writeBegan = System.nanoTime();
    return Effect()
        .persist(entry)
        .thenRun(
            (Replayed<S> written) -> {
              services.appends().accept(true, System.nanoTime() - writeBegan);
              host.await(
                  followUp.thenCompose(done -> ownership.whenHeld()),
                  held -> persisted(written, afterwards));
            });
  }

  private void persisted(Replayed<S> log, Runnable afterwards) {
    pending = null;
    if (isErased(log)) {
      removeLog(log, afterwards);
      return;
    }
    publish(log.state());
    afterwards.run();
    host.proceed();
  }

  private boolean isErased(Replayed<S> log) {
    return log.position().version() > 0 && log.state().equals(services.kind().empty());
  }

  /**
   * Removes a log that has ended in its erasure, and begins a new one. The store orders writes and
   * deletions by their nodes' clocks, so the removal keeps its distance from both logs.
   */
  private void removeLog(Replayed<S> end, Runnable afterwards) {
    current = null;
    CompletableFuture<Done> removed =
        Pause.of(ClockSkew.MAX)
            .thenCompose(done -> ownership.whenHeld())
            .thenCompose(
                done -> {
                  Instant now = services.clock().instant();
                  return ownership.holds()
                      ? services.journal().remove(host.persistenceId(), end, now)
                      : failedFuture(
                          UnavailableException.nothingHappened("the node lost its shard"));
                });
    host.await(
        removed.exceptionallyCompose(
            failure -> Pause.of(ClockSkew.MAX).thenCompose(done -> removed)),
        done -> {
          afterwards.run();
          host.await(Pause.of(ClockSkew.MAX), rested -> host.recover(ownership));
        });
  }

  private void publish(S state) {
    if (current == null) {
      host.expose();
    }
    current = state;
    host.weigh(services.kind().footprint().applyAsLong(state));
    if (ownership.holds()) {
      services.outbox().accept(host.name(), state);
    }
  }
}
