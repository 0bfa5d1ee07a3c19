package io.shardhss.server.node;

import io.shardhss.cluster.membership.Member;
import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.procedure.provisioning.SettingsReplica;
import io.shardhss.core.procedure.provisioning.SettingsRequest;
import io.shardhss.server.process.Lifetime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Waits until the node is a member and holds the settings, and then keeps those up to date. */
final class Joining {
  private static final Logger LOG = LoggerFactory.getLogger(Joining.class);
  private static final Duration REFRESH_EVERY = Duration.ofMillis(250);
  private static final Duration COMPLAIN_EVERY = Duration.ofSeconds(30);
  private static final Duration TIME_FOR_THE_SETTINGS = Duration.ofSeconds(60);
  private static final Duration TIME_FOR_THE_OTHERS = Duration.ofSeconds(10);
  private static final Duration TIME_FOR_THE_SHARDS = Duration.ofSeconds(20);

  private final Member member;
  private final SettingsReplica settings;
  private final boolean alone;
  private final Clock clock;
  private Instant complained;

  Joining(Member member, SettingsReplica settings, boolean alone, Clock clock) {
    this.alone = alone;
    this.member = member;
    this.settings = settings;
    this.clock = clock;
    this.complained = clock.instant();
  }

  void awaitMembership(Lifetime life) {
    life.waitUntil(this::isMember);
  }

  void complete(HostName name, Lifetime life) {
    Instant deadline = clock.instant().plus(TIME_FOR_THE_SETTINGS);
    life.waitUntil(
        () -> {
          if (clock.instant().isAfter(deadline)) {
            throw new CannotStartException(
                "The shards are out of reach: this cluster has no entity node, or another one uses"
                    + " its keyspace; check --seed");
          }
          return settings
              .change(new SettingsRequest.NameNode(name), Author.HSS)
              .handle((done, failure) -> failure == null)
              .join();
        });
    if (!alone) {
      locateShards(life);
    }
    ScheduledExecutorService refresher =
        Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "settings"));
    life.own(refresher::shutdownNow);
    refresher.scheduleAtFixedRate(
        settings::refresh, 0, REFRESH_EVERY.toMillis(), TimeUnit.MILLISECONDS);
  }

  /**
   * Shards are placed one at a time, which under load would keep the first requests waiting. Nodes
   * that start together are awaited, or the first would take all shards and have to give most away.
   */
  private void locateShards(Lifetime life) {
    waitAtMost(TIME_FOR_THE_OTHERS, () -> !member.expectsMembers(), life);
    member.router().locateAll();
    waitAtMost(TIME_FOR_THE_SHARDS, member.router()::isSettled, life);
  }

  private void waitAtMost(Duration time, BooleanSupplier condition, Lifetime life) {
    Instant limit = clock.instant().plus(time);
    life.waitUntil(() -> condition.getAsBoolean() || clock.instant().isAfter(limit));
  }

  private boolean isMember() {
    if (clock.instant().isAfter(complained.plus(COMPLAIN_EVERY))) {
      if (alone) {
        throw new CannotStartException(
            "Another cluster uses this keyspace; give --seed to join it");
      }
      complained = clock.instant();
      LOG.warn(
          "Still waiting to join. A new cluster needs its first seed running, and that seed spelled"
              + " as its cluster.host and cluster.port are.");
    }
    return member.isServing();
  }
}
