package io.shardhss.core.locating.port;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.identity.HostName;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The cluster, as one node sees it.
 *
 * @param parked how many notifications wait for their servers; absent while the store is away
 */
public record ClusterStatus(HostName realm, List<Node> members, @Nullable Integer parked) {
  /** Counting stops here. */
  public static final int MAX_PARKED = 100_000;

  /** A member. It has no vitals when it does not answer. */
  public record Node(
      String address,
      String state,
      boolean reachable,
      boolean oldest,
      boolean hostsEntities,
      @Nullable Vitals vitals) {}

  /**
   * What a member says about itself.
   *
   * @param unservedShards how many shards it needs, and has long been unable to find
   * @param clockSkewMillis how far its clock is from the furthest member's
   * @param reachesStore whether it has lately reached the store; a member of an earlier release
   *     does not say
   */
  public record Vitals(
      HostName originHost,
      int shards,
      Set<HostName> peers,
      int notificationsInFlight,
      Map<String, Requests> requests,
      int unservedShards,
      long clockSkewMillis,
      @Nullable Boolean reachesStore) {
    /** A member of an earlier release does not count its requests. */
    public Vitals {
      requests = requireNonNullElse(requests, Map.of());
    }
  }

  /** Those of one command since the member's start. The refused are among the answered. */
  public record Requests(long answered, long refused) {}
}
