package io.shardhss.server.node;

import io.shardhss.cluster.entity.Shards;
import io.shardhss.cluster.membership.Member;
import io.shardhss.cluster.store.ScratchKeyspace;
import io.shardhss.cluster.store.Store;
import io.shardhss.cluster.vault.CassandraVault;
import io.shardhss.cluster.vault.Keyring;
import io.shardhss.cluster.vault.MasterKeys;
import io.shardhss.core.locating.keys.AuthVectors;
import io.shardhss.core.locating.port.Vault;
import io.shardhss.projections.notification.Parking;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.process.Lifetime;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has the JVM compile the request path before the node joins its cluster. A cold node would take
 * its share of the shards, and serve them at a fraction of its speed for a minute.
 *
 * <p>It runs a cluster of one, with made-up users in a {@link ScratchKeyspace}, and loads that over
 * Diameter on loopback. It ends when the compiler has little left to do, or its time is up.
 */
final class WarmUp {
  private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);
  private static final Duration STEP = Duration.ofSeconds(2);

  /** The compiler counts as idle when it has worked for less than this during a step. */
  private static final Duration IDLE = Duration.ofMillis(300);

  private static final int TENANTS = Integer.MAX_VALUE / (2 * Shards.COUNT);

  private WarmUp() {}

  /** A failure costs only the warmth. */
  static void run(Configuration config, Store real, Lifetime life) {
    if (config.warmUp().isZero() || !optimises()) {
      return;
    }
    LOG.info("Warming up for up to {} s, before joining the cluster.", config.warmUp().toSeconds());
    Clock clock = Clock.systemUTC();
    int tenant = new SecureRandom().nextInt(1, TENANTS);
    try (Store store = ScratchKeyspace.beside(real);
        Member member =
            new Member(
                config.cluster().alone(SyntheticTraffic.ENTITIES_IN_MEMORY),
                store,
                clock,
                tenant)) {
      long end = System.nanoTime() + config.warmUp().toNanos();
      BooleanSupplier over = () -> life.isEnding() || System.nanoTime() - end > 0;
      life.waitUntil(() -> member.isServing() || over.getAsBoolean());
      Vault vault = new CassandraVault(store, new Keyring(store, MasterKeys.GENERATED));
      Services services = Services.on(store, member, vault, new Parking(store), clock);
      try (SyntheticTraffic traffic =
          new SyntheticTraffic(services, new AuthVectors(vault, null), config.limits(), tenant)) {
        awaitCompiler(traffic, over);
      }
    } catch (RuntimeException failure) {
      life.waitUntil(() -> true);
      LOG.warn(
          "This node starts cold, because it cannot warm up: {}. To skip the attempt, set"
              + " cluster.warm-up to 0s.",
          Lifetime.explain(failure));
    }
    life.waitUntil(() -> true);
  }

  private static void awaitCompiler(SyntheticTraffic traffic, BooleanSupplier over) {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    long before;
    do {
      before = compiler.getTotalCompilationTime();
      traffic.run(STEP);
    } while (!over.getAsBoolean() && compiler.getTotalCompilationTime() - before > IDLE.toMillis());
  }

  /** Without its optimising compiler, a JVM reaches its speed within a second. */
  private static boolean optimises() {
    return ManagementFactory.getCompilationMXBean() != null
        && ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .noneMatch(option -> option.matches("-XX:TieredStopAtLevel=[0-3]"));
  }
}
