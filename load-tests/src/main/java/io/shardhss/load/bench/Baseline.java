package io.shardhss.load.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.config.DefaultDriverOption;
import com.datastax.oss.driver.api.core.config.DriverConfigLoader;
import com.datastax.oss.driver.api.core.cql.PreparedStatement;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.load.generator.Participants;
import io.shardhss.load.generator.Payload;
import io.shardhss.load.rig.Waiting;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** A table beside the product's, which Cassandra's driver fills at the product's consistency. */
final class Baseline implements AutoCloseable {
  private final CqlSession session;
  private final PreparedStatement insert;
  private final LongFunction<List<Object>> values;
  private final AtomicLong rows = new AtomicLong();

  /** The columns of a table, what follows its name in an insert, and the values of the nth row. */
  record Shape(String columns, String insert, LongFunction<List<Object>> values) {
    static Shape items(Participants participants) {
      ByteBuffer data =
          UTF_8.encode(requireNonNull(Payload.sample(participants.size()).data()).content());
      return new Shape(
          "user text, version bigint, data blob, PRIMARY KEY (user, version)",
          "(user, version, data) VALUES (?, ?, ?)",
          row -> List.of("user" + row % participants.users(), row, data.duplicate()));
    }

    /** The lightweight transaction with which the directory claims an identity. */
    static Shape claims() {
      String group = GroupId.fresh(new SubscriberId("any"), new Random()).name();
      return new Shape(
          "identity text PRIMARY KEY, subscriber text, revision bigint, alias_group text",
          "(identity, subscriber, revision, alias_group) VALUES (?, ?, ?, ?) IF NOT EXISTS",
          row -> List.of("sip:" + row + "@ims.test", "user" + row, row, group));
    }
  }

  Baseline(InetSocketAddress cassandra, Shape shape) {
    DriverConfigLoader options =
        DriverConfigLoader.programmaticBuilder()
            .withString(
                DefaultDriverOption.LOAD_BALANCING_POLICY_CLASS, "DcInferringLoadBalancingPolicy")
            .withString(DefaultDriverOption.REQUEST_CONSISTENCY, "QUORUM")
            .withDuration(DefaultDriverOption.REQUEST_TIMEOUT, Duration.ofSeconds(60))
            .withInt(DefaultDriverOption.NETTY_IO_SHUTDOWN_QUIET_PERIOD, 0)
            .withInt(DefaultDriverOption.NETTY_ADMIN_SHUTDOWN_QUIET_PERIOD, 0)
            .build();

    session = CqlSession.builder().withConfigLoader(options).addContactPoint(cassandra).build();
    session.execute(
        "CREATE KEYSPACE baseline WITH replication = {'class': 'SimpleStrategy',"
            + " 'replication_factor': 1}");
    session.execute("CREATE TABLE baseline.items (" + shape.columns() + ")");
    insert = session.prepare("INSERT INTO baseline.items " + shape.insert());
    values = shape.values();
  }

  /** Inserts one new row. */
  CompletionStage<?> insert() {
    return session.executeAsync(insert.bind(values.apply(rows.incrementAndGet()).toArray()));
  }

  /** Inserts so many, in a closed loop. */
  void fill(long count) {
    Semaphore window = new Semaphore(Scale.IN_FLIGHT);
    AtomicReference<@Nullable Throwable> failed = new AtomicReference<>();
    for (long row = 0; row < count && failed.get() == null; row++) {
      window.acquireUninterruptibly();
      insert()
          .whenComplete(
              (result, failure) -> {
                failed.compareAndSet(null, failure);
                window.release();
              });
    }
    window.acquireUninterruptibly(Scale.IN_FLIGHT);
    if (failed.get() != null) {
      throw new IllegalStateException("An insert of the baseline failed", failed.get());
    }
  }

  /**
   * Keeps the next run of claims from paying for those before it. The lightweight transactions of
   * all tables share one log, which Cassandra goes on compacting for hours.
   */
  void emptyPaxosLog() {
    session.execute("TRUNCATE system.paxos");
    awaitCompactions();
  }

  /** Waits until no compaction is under way, for two minutes at most. */
  void awaitCompactions() {
    Waiting.until(
        Duration.ofMinutes(2),
        () -> session.execute("SELECT kind FROM system_views.sstable_tasks").one() == null);
  }

  @Override
  public void close() {
    try (session) {
      session.execute("DROP KEYSPACE baseline");
    }
  }
}
