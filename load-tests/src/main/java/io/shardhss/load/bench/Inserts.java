package io.shardhss.load.bench;

import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.value.Done;
import io.shardhss.load.generator.LoadPlan;
import io.shardhss.load.generator.Measurement;
import io.shardhss.load.generator.RunCounters;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** The store's peak: a closed loop of inserts into a {@link Baseline}. */
final class Inserts {
  private final Baseline table;
  private final RunCounters counters;

  private Inserts(Baseline table, RunCounters counters) {
    this.table = table;
    this.counters = counters;
  }

  static Measurement measure(
      InetSocketAddress cassandra,
      Baseline.Shape shape,
      LoadPlan plan,
      Map<String, List<ProcessHandle>> processes) {
    try (Baseline table = new Baseline(cassandra, shape)) {
      table.awaitCompactions();
      Inserts inserts =
          new Inserts(
              table, new RunCounters(plan.name(), plan.warmUp(), plan.seconds(), processes));
      Futures.all(
              Stream.generate(CompletableFuture<Done>::new).limit(plan.inFlight()).toList(),
              inserts::repeat)
          .join();
      return inserts.counters.conclude(0);
    }
  }

  private CompletableFuture<Done> repeat(CompletableFuture<Done> ended) {

    long began = System.nanoTime();
    table
        .insert()
        .whenComplete(
            (result, failure) -> {
              if (count(began, failure == null)) {
                repeat(ended);
              } else {
                ended.complete(Done.DONE);
              }
            });
    return ended;
  }

  /** Says whether the run goes on. */
  private synchronized boolean count(long began, boolean stored) {
    long now = System.nanoTime();
    counters.sent();
    if (stored) {
      counters.served("insert", now - began);
    }
    counters.fault("failed inserts", stored ? 0 : 1);
    return counters.advance(now) && stored;
  }
}
