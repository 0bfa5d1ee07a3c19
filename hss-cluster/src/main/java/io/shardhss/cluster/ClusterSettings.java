package io.shardhss.cluster;

import com.typesafe.config.Config;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;

/**
 * Where a node stands in its cluster.
 *
 * @param address where the other nodes reach it; port 0 is any free one
 * @param seeds none, for a cluster of one
 * @param activeEntities how many entities stay in memory
 * @param deadline how long a request may wait for its entity
 * @param pekko the operator's own settings for Pekko
 */
public record ClusterSettings(
    InetSocketAddress address,
    List<InetSocketAddress> seeds,
    int activeEntities,
    Duration deadline,
    Config pekko) {}
