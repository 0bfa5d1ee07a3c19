package io.shardhss.cluster.membership;

import io.shardhss.cluster.fencing.LeaseWatch;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.MemberStatus;
import org.apache.pekko.cluster.UniqueAddress;
import org.apache.pekko.remote.artery.QuarantinedEvent;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Downs the members that have stopped renewing their leases, where Pekko's resolver would be slow
 * or would never act. A mistake here costs a restart and no data, since the leases alone keep
 * owners apart.
 *
 * <ul>
 *   <li>A member whose port refuses connections has died, and is downed at once.
 *   <li>A member that has long been unable to reach the store cannot serve its shards.
 * </ul>
 */
final class DeadMembers implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DeadMembers.class);
  private static final Duration PROBE_AFTER = Duration.ofMillis(600);
  private static final Duration WITHOUT_STORE = Duration.ofSeconds(15);
  private static final int CONNECT_MILLIS = 300;

  private final ActorSystem<?> system;
  private final Cluster cluster;
  private final LeaseWatch leases;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "dead-members"));

  DeadMembers(ActorSystem<?> system, LeaseWatch leases) {
    this.system = system;
    this.leases = leases;
    cluster = Cluster.get(system);
    thread.scheduleWithFixedDelay(
        this::review, 0, LeaseWatch.LOOK_EVERY.toMillis() / 2, TimeUnit.MILLISECONDS);
  }

  /** How a member is named in its lease. */
  static String nameOf(UniqueAddress member) {
    return member.address().hostPort() + "#" + member.longUid();
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private void review() {
    for (Member member : cluster.state().getMembers()) {
      if (!member.address().equals(cluster.selfAddress())
          && !member.status().equals(MemberStatus.down())
          && !member.status().equals(MemberStatus.exiting())) {
        leases.expect(nameOf(member.uniqueAddress()));
        leases
            .silenceOf(nameOf(member.uniqueAddress()))
            .ifPresent(silence -> review(member, silence));
      }
    }
  }

  private void review(Member member, Duration silence) {
    if (silence.compareTo(PROBE_AFTER) >= 0 && refuses(member.address())) {
      LOG.warn(
          "Member {} has died, and is removed from the cluster.", ClusterQuery.address(member));
      // Pekko removes a downed member only once that is unreachable. This spares it the wait.
      system
          .classicSystem()
          .eventStream()
          .publish(
              new QuarantinedEvent(
                  new org.apache.pekko.remote.UniqueAddress(
                      member.address(), member.uniqueAddress().longUid())));
      cluster.down(member.address());
    } else if (silence.compareTo(WITHOUT_STORE) >= 0
        && member.hasRole(ClusterSettings.ENTITIES)
        && isSilentToAQuorum(member)) {
      LOG.warn(
          "Member {} cannot reach Cassandra, and is removed from the cluster so that its shards"
              + " move.",
          ClusterQuery.address(member));
      cluster.down(member.address());
    }
  }

  private boolean isSilentToAQuorum(Member member) {
    return leases.lookClosely().handle((done, failure) -> failure == null).join()
        && leases
            .silenceOf(nameOf(member.uniqueAddress()))
            .filter(silence -> silence.compareTo(WITHOUT_STORE) >= 0)
            .isPresent();
  }

  private static boolean refuses(Address member) {
    try (Socket socket = new Socket()) {
      socket.connect(
          new InetSocketAddress(member.getHost().orElseThrow(), member.getPort().orElseThrow()),
          CONNECT_MILLIS);
      return false;
    } catch (IOException failure) {
      return failure instanceof ConnectException;
    }
  }
}
