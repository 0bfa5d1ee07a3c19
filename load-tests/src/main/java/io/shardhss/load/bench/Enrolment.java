package io.shardhss.load.bench;

import io.shardhss.core.entity.Futures;
import io.shardhss.load.generator.Cast;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.Waiting;
import java.time.Duration;
import java.util.Collections;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Provisions a cast through the HTTP API of ShardHSS. It can be repeated. */
final class Enrolment {
  private static final int THREADS = 48;

  private Enrolment() {}

  static void of(Cast cast, Api api) {
    api.admit(cast.server().name());
    IntStream.range(0, cast.watchers()).forEach(watcher -> api.admit(cast.watcher(watcher).name()));
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          try {
            for (int user = next.getAndIncrement();
                user < cast.users();
                user = next.getAndIncrement()) {
              String uri = cast.user(user);
              api.provision(uri.substring(uri.indexOf(':') + 1).replaceAll("[^\\w.-]", "_"), uri);
            }
          } finally {
            next.set(cast.users());
          }
        };
    CompletableFuture<?> all =
        Futures.all(
            Collections.nCopies(THREADS, work),
            task -> CompletableFuture.runAsync(task, own -> new Thread(own).start()));
    while (!Waiting.until(Duration.ofSeconds(10), all::isDone)) {
      System.out.printf(
          Locale.ROOT,
          "  Provisioning users: %,d of %,d%n",
          Math.min(next.get(), cast.users()),
          cast.users());
    }
    all.join();
  }
}
