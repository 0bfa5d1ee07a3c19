package io.shardhss.core.simulation;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.value.Done;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/**
 * One life of one node: its timers, and its calls to entities and to the store. Once it has
 * crashed, all of those fail, so its procedures get no further. What it has sent still arrives.
 */
final class NodeProcess implements Scheduler {
  static final Duration DEADLINE = Duration.ofSeconds(5);

  private final Environment world;
  private final Runnable onCrash;
  private final Set<CompletableFuture<?>> pending = new LinkedHashSet<>();
  private boolean crashed;

  /** What a call may do, which decides what its loss and its repetition mean. */
  enum Effect {
    READ,
    REPEATABLE_WRITE,
    WRITE
  }

  NodeProcess(Environment world, Runnable onCrash) {
    this.world = world;
    this.onCrash = onCrash;
  }

  boolean hasCrashed() {
    return crashed;
  }

  void crash() {
    if (!crashed) {
      crashed = true;
      onCrash.run();
      List.copyOf(pending).forEach(future -> future.completeExceptionally(dead()));
    }
  }

  /** A call that the other side serves at one instant. */
  <T> CompletableFuture<T> store(Effect effect, Supplier<T> statement) {
    return call(effect, () -> completedFuture(statement.get()));
  }

  <T> CompletableFuture<T> call(Effect effect, Supplier<CompletableFuture<T>> remote) {
    Faults faults = world.faults();
    if (faults.crashesNode()) {
      world.loop().after(Duration.ZERO, this::crash);
    }
    CompletableFuture<T> result = open();
    if (crashed) {
      return result;
    }
    CompletableFuture<T> reply = new CompletableFuture<>();
    if (!faults.drops()) {
      world.loop().after(faults.delay(), () -> serve(effect, remote, reply));
    }
    world.loop().after(DEADLINE, () -> timeOut(effect, reply));
    reply.whenComplete(
        (value, failure) ->
            world.loop().after(faults.stall(), () -> Futures.settle(result, value, failure)));
    return result;
  }

  private <T> void serve(
      Effect effect, Supplier<CompletableFuture<T>> remote, CompletableFuture<T> reply) {
    Faults faults = world.faults();
    remote
        .get()
        .whenComplete(
            (value, failure) -> {
              if (!faults.drops()) {
                world.loop().after(faults.delay(), () -> Futures.settle(reply, value, failure));
              }
            });
    if (effect == Effect.REPEATABLE_WRITE && faults.repeats()) {
      world.loop().after(faults.upTo(DEADLINE), remote::get);
    }
  }

  private static void timeOut(Effect effect, CompletableFuture<?> reply) {
    if (!reply.isDone()) {
      reply.completeExceptionally(
          effect == Effect.READ
              ? UnavailableException.nothingHappened("no answer")
              : UnavailableException.outcomeUnknown("no answer"));
    }
  }

  /** A future that fails if this process crashes first. */
  <T> CompletableFuture<T> open() {
    if (crashed) {
      return failedFuture(dead());
    }
    CompletableFuture<T> future = new CompletableFuture<>();
    pending.add(future);
    future.whenComplete((value, failure) -> pending.remove(future));
    return future;
  }

  private static UnavailableException dead() {
    return UnavailableException.outcomeUnknown("the node has crashed");
  }

  @Override
  public Instant now() {
    return world.loop().now();
  }

  @Override
  public long nanoTime() {
    return world.loop().nanos();
  }

  @Override
  public CompletableFuture<Done> after(Duration delay) {
    CompletableFuture<Done> due = open();
    world.loop().after(delay, () -> due.complete(Done.DONE));
    return due;
  }

  @Override
  public <T> T await(CompletableFuture<T> future) {
    return world.loop().await(future);
  }

  @Override
  public RandomGenerator random() {
    return world.random();
  }
}
