package io.shardhss.core.simulation;

import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.value.Done;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;

/** Sends the workload's requests, each to any node, and checks that each ends (promise 4). */
final class Clients {
  private final Environment world;
  private final SimulatedCluster cluster;
  private final Set<String> unanswered = new TreeSet<>();

  /**
   * How a request has ended.
   *
   * @param sent the position in the report at which it was sent
   * @param outcome absent if the node was unavailable
   * @param inDoubt whether it may have taken effect all the same
   */
  record Ended<T>(int sent, Outcome<T> outcome, boolean inDoubt) {
    Optional<T> value() {
      return outcome instanceof Outcome.Ok<T> ok ? Optional.of(ok.value()) : Optional.empty();
    }

    boolean isRefused(Reason reason) {
      return outcome != null && outcome.isRefused(reason);
    }

    boolean hadNoEffect() {
      return value().isEmpty() && !inDoubt;
    }
  }

  Clients(Environment world, SimulatedCluster cluster) {
    this.world = world;
    this.cluster = cluster;
  }

  <T> void send(
      String kind,
      Object about,
      Function<SimulatedNode, CompletableFuture<Outcome<T>>> request,
      Consumer<Ended<T>> check) {
    RunReport report = world.report();
    String name = kind + " #" + report.position();
    report.log(name, "is sent:", about);
    int sent = report.position();
    SimulatedNode node = cluster.anyNode();
    unanswered.add(name);
    Futures.attempt(() -> request.apply(node))
        .handle(
            (outcome, failure) -> {
              unanswered.remove(name);
              report.log(name, "ends:", failure == null ? outcome : failure);
              report.requireExpected(failure);
              report.count(kind + (outcome instanceof Outcome.Ok ? " served" : " not served"));
              // Whatever a crashed node would have answered, its client never hears it.
              check.accept(
                  node.process.hasCrashed()
                      ? new Ended<>(sent, null, true)
                      : new Ended<>(sent, outcome, failure != null && isInDoubt(failure)));
              return Done.DONE;
            })
        .whenComplete((done, failure) -> report.requireExpected(failure));
  }

  /** Sends a request whose procedure blocks. */
  <T> void sendBlocking(
      String kind,
      Object about,
      Function<SimulatedNode, Outcome<T>> request,
      Consumer<Ended<T>> check) {
    send(kind, about, node -> world.loop().blocking(() -> request.apply(node)), check);
  }

  void requireAllAnswered() {
    world.report().require(unanswered.isEmpty(), "every request gets an answer", unanswered);
  }

  private static boolean isInDoubt(Throwable failure) {
    return UnavailableException.behind(failure).map(UnavailableException::inDoubt).orElse(true);
  }
}
