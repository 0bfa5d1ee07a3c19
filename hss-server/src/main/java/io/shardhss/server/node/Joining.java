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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Waits until the node is a member and holds the settings, and then keeps those up to date. */
final class Joining {
  private static final Logger LOG = LoggerFactory.getLogger(Joining.class);
  private static final Duration REFRESH_EVERY = Duration.ofMillis(250);
  private static final Duration COMPLAIN_EVERY = Duration.ofSeconds(30);
  private static final Duration TIME_FOR_THE_SETTINGS = Duration.ofSeconds(60);

  private final Member member;
  private final SettingsReplica settings;
  private final Clock clock;
  private Instant complained;

  Joining(Member member, SettingsReplica settings, Clock clock) {
    this.member = member;
    this.settings = settings;
    this.clock = clock;
    this.complained = clock.instant();
  }

  void complete(HostName name, boolean alone, Lifetime life) {
    life.waitUntil(() -> isMember(alone));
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
    ScheduledExecutorService refresher =
        Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "settings"));
    life.own(refresher::shutdownNow);
    refresher.scheduleAtFixedRate(
        settings::refresh, 0, REFRESH_EVERY.toMillis(), TimeUnit.MILLISECONDS);
  }

  private boolean isMember(boolean alone) {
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
