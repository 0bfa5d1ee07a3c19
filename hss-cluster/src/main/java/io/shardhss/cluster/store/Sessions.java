package io.shardhss.cluster.store;

import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.CONNECTION_INIT_QUERY_TIMEOUT;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.CONNECTION_MAX_REQUESTS;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.HEARTBEAT_INTERVAL;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.HEARTBEAT_TIMEOUT;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.LOAD_BALANCING_DC_FAILOVER_MAX_NODES_PER_REMOTE_DC;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.LOAD_BALANCING_POLICY_CLASS;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.METADATA_SCHEMA_REFRESHED_KEYSPACES;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.METADATA_SCHEMA_REQUEST_TIMEOUT;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.METADATA_SCHEMA_WINDOW;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.NETTY_ADMIN_SHUTDOWN_QUIET_PERIOD;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.NETTY_IO_SHUTDOWN_QUIET_PERIOD;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.PREPARE_ON_ALL_NODES;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.RECONNECTION_BASE_DELAY;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.RECONNECTION_MAX_DELAY;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.REQUEST_CONSISTENCY;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.REQUEST_DEFAULT_IDEMPOTENCE;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.REQUEST_LOG_WARNINGS;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.REQUEST_SERIAL_CONSISTENCY;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.REQUEST_TIMEOUT;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.SPECULATIVE_EXECUTION_DELAY;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.SPECULATIVE_EXECUTION_MAX;
import static com.datastax.oss.driver.api.core.config.DefaultDriverOption.SPECULATIVE_EXECUTION_POLICY_CLASS;

import com.datastax.oss.driver.api.core.AllNodesFailedException;
import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.CqlSessionBuilder;
import com.datastax.oss.driver.api.core.auth.AuthenticationException;
import com.datastax.oss.driver.api.core.config.DriverConfigLoader;
import com.datastax.oss.driver.api.core.config.ProgrammaticDriverConfigLoaderBuilder;
import com.datastax.oss.driver.api.core.metadata.Node;
import io.shardhss.core.locating.port.CannotStartException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens the driver's session. */
final class Sessions {
  private static final String PROJECTION_PROFILE = "pekko-projection-cassandra-profile";

  private Sessions() {}

  static CqlSession open(StoreSettings settings) {
    CqlSessionBuilder builder =
        CqlSession.builder()
            .withConfigLoader(options(settings))
            .addContactPoints(resolved(settings));
    if (settings.datacenter() != null) {
      builder = builder.withLocalDatacenter(settings.datacenter());
    }
    if (settings.login() != null) {
      builder =
          builder.withAuthCredentials(settings.login().username(), settings.login().password());
    }
    if (settings.tls() != null) {
      builder = builder.withSslEngineFactory(settings.tls());
    }
    try {
      return inDatacenter(builder.build(), settings.datacenter());
    } catch (AllNodesFailedException failure) {
      throw explain(failure, settings.addresses());
    } catch (IllegalStateException failure) {
      throw new CannotStartException("Cassandra needs the setting cassandra.datacenter", failure);
    }
  }

  /** A name may stand for several nodes, and one name that is unknown does not spoil the others. */
  private static List<InetSocketAddress> resolved(StoreSettings settings) {
    List<InetSocketAddress> points =
        settings.contactPoints().stream().flatMap(Sessions::resolved).toList();
    if (points.isEmpty()) {
      throw new CannotStartException(
          "Cassandra at " + settings.addresses() + " cannot be reached: the host is not known");
    }
    return points;
  }

  static Stream<InetSocketAddress> resolved(InetSocketAddress point) {
    try {
      return Stream.of(InetAddress.getAllByName(point.getHostString()))
          .map(address -> new InetSocketAddress(address, point.getPort()));
    } catch (UnknownHostException unknown) {
      return Stream.empty();
    }
  }

  private static DriverConfigLoader options(StoreSettings settings) {
    String consistency = settings.consistency().name();
    ProgrammaticDriverConfigLoaderBuilder options =
        DriverConfigLoader.programmaticBuilder()
            .withClass(LOAD_BALANCING_POLICY_CLASS, ResolvingPolicy.class)
            .withStringList(
                ResolvingPolicy.Options.NAMES,
                settings.contactPoints().stream()
                    .map(point -> point.getPort() + ":" + point.getHostString())
                    .toList())
            // A site whose own Cassandra is away uses the others. Local quorums never do.
            .withInt(
                LOAD_BALANCING_DC_FAILOVER_MAX_NODES_PER_REMOTE_DC,
                settings.consistency() == StoreSettings.Consistency.LOCAL_QUORUM ? 0 : 2)
            // A Cassandra node that is frozen must not cost a request its deadline, or a lease its
            // life.
            .withString(SPECULATIVE_EXECUTION_POLICY_CLASS, "ConstantSpeculativeExecutionPolicy")
            .withInt(SPECULATIVE_EXECUTION_MAX, 3)
            .withDuration(SPECULATIVE_EXECUTION_DELAY, Duration.ofMillis(500))
            .withDuration(HEARTBEAT_INTERVAL, Duration.ofSeconds(2))
            .withDuration(HEARTBEAT_TIMEOUT, Duration.ofSeconds(5))
            .withBoolean(PREPARE_ON_ALL_NODES, false)
            .withString(REQUEST_CONSISTENCY, consistency)
            .withString(REQUEST_SERIAL_CONSISTENCY, serial(settings))
            .withBoolean(REQUEST_DEFAULT_IDEMPOTENCE, true)
            .withBoolean(REQUEST_LOG_WARNINGS, false)
            .withDuration(REQUEST_TIMEOUT, Duration.ofSeconds(4))
            .withInt(CONNECTION_MAX_REQUESTS, 8192)
            .withDuration(CONNECTION_INIT_QUERY_TIMEOUT, Duration.ofSeconds(10))
            .withDuration(RECONNECTION_BASE_DELAY, Duration.ofMillis(200))
            .withDuration(RECONNECTION_MAX_DELAY, Duration.ofSeconds(2))
            .withStringList(METADATA_SCHEMA_REFRESHED_KEYSPACES, List.of(settings.keyspace()))
            .withDuration(METADATA_SCHEMA_REQUEST_TIMEOUT, Duration.ofSeconds(20))
            .withDuration(METADATA_SCHEMA_WINDOW, Duration.ofMillis(50))
            .withInt(NETTY_IO_SHUTDOWN_QUIET_PERIOD, 0)
            .withInt(NETTY_ADMIN_SHUTDOWN_QUIET_PERIOD, 0);
    return options
        .startProfile(PROJECTION_PROFILE)
        .withString(REQUEST_CONSISTENCY, consistency)
        .endProfile()
        .build();
  }

  static String serial(StoreSettings settings) {
    return settings.consistency() == StoreSettings.Consistency.LOCAL_QUORUM
        ? "LOCAL_SERIAL"
        : "SERIAL";
  }

  static Set<String> datacenters(CqlSession session) {
    return session.getMetadata().getNodes().values().stream()
        .map(Node::getDatacenter)
        .filter(Objects::nonNull)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static CqlSession inDatacenter(CqlSession session, @Nullable String wanted) {
    Set<String> known = datacenters(session);
    if (wanted != null && !known.contains(wanted)) {
      session.close();
      throw new CannotStartException(
          "Cassandra has no data centre " + wanted + "; it has " + String.join(", ", known));
    }
    return session;
  }

  private static CannotStartException explain(AllNodesFailedException failure, String addresses) {
    Throwable first =
        failure.getAllErrors().values().stream().flatMap(List::stream).findFirst().orElse(failure);
    if (first instanceof AuthenticationException) {
      return new CannotStartException(
          "Cassandra at "
              + addresses
              + " refused the login; check cassandra.username and cassandra.password");
    }
    // The driver reports a closed channel, and keeps the reason for it as a suppressed exception.
    Throwable reason = first.getSuppressed().length > 0 ? first.getSuppressed()[0] : first;
    return new CannotStartException("Cassandra at " + addresses + " cannot be reached", reason);
  }
}
