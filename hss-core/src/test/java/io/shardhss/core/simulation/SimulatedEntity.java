package io.shardhss.core.simulation;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.watcher.Watched;
import io.shardhss.core.model.async.ClockSkew;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.EntityId;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * Runs the real requests on a real state, by the contract of the cluster's entities: one request at
 * a time, an answer only after the write, and lazy events lost in a crash. It takes fencing for
 * granted, so a write that a crash interrupts either counts at once or never.
 */
final class SimulatedEntity<S extends State<S>> {
  private static final Duration SAVE_LAZY_EVENTS_AFTER = Duration.ofSeconds(10);

  private final Environment world;
  private final SimulatedCluster cluster;
  private final Object name;
  private final S empty;
  private final Consumer<Commit<S>> listener;
  private final Deque<Call<?>> queue = new ArrayDeque<>();
  private S durable;
  private S current;
  private SimulatedNode host;
  private long incarnation;
  private boolean busy;

  /** The write that is under way, if one is. */
  private Commit<S> writing;

  /** The events of one decision, with the states around them. */
  record Commit<S>(S before, List<Stamped> events, S after) {}

  private final class Call<R> {
    final CompletableFuture<Outcome<R>> answer = new CompletableFuture<>();
    final Request<? super S, R> request;
    final Author author;
    final Instant deadline;
    Request<?, ?> rival;

    Call(Request<? super S, R> request, Author author, Instant deadline) {
      this.request = request;
      this.author = author;
      this.deadline = deadline;
    }
  }

  SimulatedEntity(
      Environment world,
      SimulatedCluster cluster,
      Object name,
      S empty,
      Consumer<Commit<S>> listener) {
    this.world = world;
    this.cluster = cluster;
    this.name = name;
    this.empty = empty;
    this.listener = listener;
    durable = empty;
    current = empty;
  }

  S state() {
    return current;
  }

  <R> CompletableFuture<Outcome<R>> ask(
      Request<? super S, R> request, Author author, Instant deadline) {
    Call<R> call = new Call<>(request, author, deadline);
    queue.add(call);
    if (host == null) {
      recover();
    } else if (world.faults().crashesEntity()) {
      crash();
    } else {
      proceed();
    }
    return call.answer;
  }

  void crashIfOn(SimulatedNode node) {
    if (host == node) {
      crash();
    }
  }

  /** The entity starts again, on any node, when it is next asked. */
  void crash() {
    world.report().log(name, "crashes");
    boolean inDoubt = writing != null;
    if (inDoubt && world.oneIn(2)) {
      commit(writing);
    }
    incarnation++;
    host = null;
    writing = null;
    current = durable;
    for (Call<?> call = queue.poll(); call != null; call = queue.poll()) {
      call.answer.completeExceptionally(
          inDoubt
              ? UnavailableException.outcomeUnknown("the entity has crashed")
              : UnavailableException.nothingHappened("the entity has crashed"));
      inDoubt = false;
    }
  }

  private void recover() {
    host = cluster.anyNode();
    later(world.faults().delay(), this::publish);
  }

  private void proceed() {
    while (!busy && !queue.isEmpty()) {
      decide(queue.element());
    }
  }

  private <R> void decide(Call<R> call) {
    Instant now = world.loop().now();
    if (now.isAfter(call.deadline)) {
      queue.remove().answer.completeExceptionally(UnavailableException.nothingHappened("too late"));
      return;
    }
    Decision<R> decision =
        call.request.decide(
            current, new Context(now, call.author, call.rival, host.settings.get(), incarnation));
    List<Stamped> events =
        decision.events().stream().map(event -> new Stamped(now, call.author, event)).toList();
    if (!events.isEmpty() && !decision.lazy()) {
      write(call, new Commit<>(current, events, State.after(current, events)), decision.outcome());
      return;
    }
    if (!events.isEmpty()) {
      world.report().log(name, "notes", decision.events());
      current = State.after(current, events);
      S noted = current;
      world.loop().after(SAVE_LAZY_EVENTS_AFTER, () -> saveIfStill(noted));
    }
    if (call.request.triggersDelivery()) {
      publish();
    }
    queue.remove();
    call.answer.complete(decision.outcome());
  }

  private void saveIfStill(S noted) {
    if (current == noted && !busy) {
      durable = current;
    }
  }

  private <R> void write(Call<R> call, Commit<S> commit, Outcome<R> outcome) {
    writing = commit;
    later(
        world.faults().delay(),
        () -> {
          if (world.faults().crashesEntity()) {
            crash();
            return;
          }
          commit(commit);
          writing = null;
          queue.remove();
          queue.stream()
              .filter(other -> !other.author.equals(call.author))
              .filter(other -> other.request.rivals(call.request))
              .forEach(other -> other.rival = call.request);
          call.answer.complete(outcome);
          if (current.equals(empty)) {
            // An erased entity removes its log, and then starts anew.
            incarnation++;
            later(ClockSkew.MAX.multipliedBy(2), () -> {});
          } else {
            publish();
          }
        });
  }

  private void commit(Commit<S> commit) {
    world.report().log(name, "writes", commit.events());
    durable = commit.after();
    current = durable;
    listener.accept(commit);
  }

  private void publish() {
    if (current instanceof Watched watched) {
      watched.owed((EntityId) name, world.loop().now()).forEach(host::offer);
    }
  }

  /** The entity is busy until then. A crash cancels the step. */
  private void later(Duration delay, Runnable step) {
    long planned = incarnation;
    busy = true;
    world
        .loop()
        .after(
            delay,
            () -> {
              if (incarnation == planned) {
                busy = false;
                step.run();
                proceed();
              }
            });
  }
}
