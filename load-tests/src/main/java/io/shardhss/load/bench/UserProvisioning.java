package io.shardhss.load.bench;

import io.shardhss.core.model.async.Futures;
import io.shardhss.load.generator.Participants;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.Waiting;
import java.time.Duration;
import java.util.Collections;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Provisions the participants through the HTTP API of ShardHSS. It can be repeated. */
final class UserProvisioning {
  private static final int THREADS = 48;

  private UserProvisioning() {}

  static void of(Participants participants, Api api) {
    api.admit(participants.server().name());
    IntStream.range(0, participants.watchers())
        .forEach(watcher -> api.admit(participants.watcher(watcher).name()));
    each(
        participants.users(),
        user -> {
          String uri = participants.user(user);
          api.provision(uri.substring(uri.indexOf(':') + 1).replaceAll("[^\\w.-]", "_"), uri);
        });
  }

  /** Provisions many users at a time, and shows the progress. */
  static void each(int users, IntConsumer provision) {
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          try {
            for (int user = next.getAndIncrement(); user < users; user = next.getAndIncrement()) {
              provision.accept(user);
            }
          } finally {
            next.set(users);
          }
        };
    CompletableFuture<?> all =
        Futures.all(
            Collections.nCopies(THREADS, work),
            task -> CompletableFuture.runAsync(task, own -> new Thread(own).start()));
    while (!Waiting.until(Duration.ofSeconds(10), all::isDone)) {
      System.out.printf(
          Locale.ROOT, "  Provisioning users: %,d of %,d%n", Math.min(next.get(), users), users);
    }
    all.join();
  }
}
