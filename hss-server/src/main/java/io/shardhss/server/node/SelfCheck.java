package io.shardhss.server.node;

import io.shardhss.cluster.membership.ClockCheck;
import io.shardhss.cluster.membership.Member;
import io.shardhss.core.model.async.ClockSkew;
import io.shardhss.server.process.Lifetime;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Looks every second for the faults that fail no health check by themselves: shards that nobody
 * serves, clocks that are apart, and a second cluster on the keyspace.
 */
final class SelfCheck {
  private static final Logger LOG = LoggerFactory.getLogger(SelfCheck.class);
  private static final Duration COMPLAIN_EVERY = Duration.ofSeconds(30);

  /** A node that has been downed looks like a second cluster until it has exited. */
  private static final int LOOKS_BEFORE_GIVING_WAY = 15;

  private final Member member;
  private final ClockCheck clocks;
  private final Lifetime life;
  private volatile Duration clockSkew = Duration.ZERO;
  private volatile List<Integer> unserved = List.of();
  private int outranked;
  private long quietUntil = System.nanoTime();

  SelfCheck(Member member, Lifetime life, Clock clock) {
    this.member = member;
    this.life = life;
    clocks = new ClockCheck(member.system(), clock);
  }

  /** The first look is over when this returns, so a node with a wrong clock never gets ready. */
  void start() {
    look();
    life.waitUntil(() -> true);
    ScheduledExecutorService thread =
        Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "self-check"));
    life.own(thread::shutdownNow);
    thread.scheduleWithFixedDelay(this::look, 1, 1, TimeUnit.SECONDS);
  }

  Duration clockSkew() {
    return clockSkew;
  }

  int unservedShards() {
    return unserved.size();
  }

  private void look() {
    ClockCheck.Offsets offsets = clocks.measure();
    clockSkew = offsets.largest();
    if (offsets.isOutvoted()) {
      life.fail(
          "This node's clock differs from most members' by more than 1 s. Set it right, and start"
              + " the node again");
    }
    outranked = member.isServing() && member.isOutranked() ? outranked + 1 : 0;
    if (outranked >= LOOKS_BEFORE_GIVING_WAY) {
      life.fail(
          "Another cluster uses this keyspace. Start this node again, so that it joins that one");
    }
    // While the store is away no shard can be taken, and the lease has said so.
    List<Integer> now = member.isServing() ? member.router().unserved() : List.of();
    if (now.isEmpty() && !unserved.isEmpty() && member.isServing()) {
      LOG.info("All shards are served again.");
    }
    unserved = now;
    complain();
  }

  private void complain() {
    boolean skewed = clockSkew.compareTo(ClockSkew.MAX) > 0;
    if (System.nanoTime() - quietUntil < 0 || (unserved.isEmpty() && !skewed)) {
      return;
    }
    quietUntil = System.nanoTime() + COMPLAIN_EVERY.toNanos();
    if (!unserved.isEmpty()) {
      LOG.warn(
          "No node has served shards {} for 10 s or more, so their users are refused. Check hss"
              + " status, and that no other cluster uses this keyspace.",
          unserved);
    }
    if (skewed) {
      LOG.warn(
          "Another member's clock differs from this node's by {} ms. Clocks must agree within 1 s.",
          clockSkew.toMillis());
    }
  }
}
