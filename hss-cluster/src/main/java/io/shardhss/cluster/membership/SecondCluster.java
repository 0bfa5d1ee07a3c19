package io.shardhss.cluster.membership;

import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * Decides which of two clusters on one keyspace gives way. A second one forms if the first seed
 * starts while the last member is cut off from the store. The leases keep the data safe, but each
 * cluster then holds shards that the other needs.
 */
final class SecondCluster {
  private SecondCluster() {}

  /**
   * The larger cluster stays. In a tie, the one with the lowest name does.
   *
   * @param renewing the members of all clusters that are renewing their leases
   */
  static boolean outranks(Set<String> ownMembers, Set<String> renewing) {
    List<String> others = renewing.stream().filter(name -> !ownMembers.contains(name)).toList();
    int lead = 2 * others.size() - renewing.size();
    return !others.isEmpty()
        && (lead > 0 || (lead == 0 && others.contains(Collections.min(renewing))));
  }
}
