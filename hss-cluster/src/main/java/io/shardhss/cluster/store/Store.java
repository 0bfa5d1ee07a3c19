package io.shardhss.cluster.store;

import com.datastax.oss.driver.api.core.ConsistencyLevel;
import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.DefaultConsistencyLevel;
import com.datastax.oss.driver.api.core.DriverException;
import com.datastax.oss.driver.api.core.cql.Row;
import com.datastax.oss.driver.api.core.cql.SimpleStatement;
import com.datastax.oss.driver.api.core.loadbalancing.NodeDistance;
import com.datastax.oss.driver.api.core.metadata.Node;
import io.shardhss.core.locating.port.CannotStartException;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One session with Cassandra, on one keyspace. */
public final class Store implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Store.class);

  private final CqlSession session;
  private final StoreSettings settings;

  private Store(CqlSession session, StoreSettings settings) {
    this.session = session;
    this.settings = settings;
  }

  /** Connects, and creates or upgrades the schema. */
  public static Store open(StoreSettings settings) {
    return open(settings, store -> {});
  }

  /** {@code beforeUpgrade} is shown the keyspace as it was found, which may not exist yet. */
  public static Store open(StoreSettings settings, Consumer<Store> beforeUpgrade) {
    Store store = new Store(Sessions.open(settings), settings);
    try {
      beforeUpgrade.accept(store);
      new Schema(store, settings).install();
      store.checkCommitLog();
      return store;
    } catch (DriverException | CompletionException failure) {
      store.close();
      throw new CannotStartException(
          "Keyspace " + settings.keyspace() + " cannot be set up", failure);
    } catch (RuntimeException failure) {
      store.close();
      throw failure;
    }
  }

  /** In {@code cql}, {@code $} stands for the keyspace. */
  public Query prepare(String cql) {
    return prepare(statement(cql));
  }

  /** A read that takes its turn among the lightweight transactions on its row. */
  public Query prepareSerial(String cql) {
    DefaultConsistencyLevel serial = DefaultConsistencyLevel.valueOf(Sessions.serial(settings));
    return prepare(statement(cql).setConsistencyLevel(serial));
  }

  /**
   * A read that asks only the nearest living replica, in any site, and may miss the latest writes.
   */
  public Query prepareStale(String cql) {
    return prepare(statement(cql).setConsistencyLevel(ConsistencyLevel.ONE));
  }

  /** It outlasts a Cassandra node that does not answer, and a brief loss of all connections. */
  Query prepare(SimpleStatement statement) {
    return new Query(session, SetupRetry.whileUnreachable(() -> session.prepare(statement)));
  }

  /** Empties a table. It blocks. */
  public void truncate(String table) {
    session.execute(statement("TRUNCATE $." + table).setTimeout(Duration.ofMinutes(2)));
  }

  /** Changes the schema, and blocks until all of Cassandra's nodes agree on it. */
  public void alter(String cql) {
    new Schema(this, settings).alter(cql);
  }

  public String keyspace() {
    return settings.keyspace();
  }

  public StoreSettings settings() {
    return settings;
  }

  /** This node's data centre. */
  String datacenter() {
    return session.getMetadata().getNodes().values().stream()
        .filter(node -> node.getDistance() == NodeDistance.LOCAL)
        .map(Node::getDatacenter)
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow(() -> new CannotStartException("No Cassandra node accepts connections"));
  }

  Set<String> datacenters() {
    return Sessions.datacenters(session);
  }

  CqlSession session() {
    return session;
  }

  SimpleStatement statement(String cql) {
    return SimpleStatement.newInstance(cql.replace("$", settings.keyspace()));
  }

  private void checkCommitLog() {
    try {
      Row mode =
          session
              .execute("SELECT value FROM system_views.settings WHERE name = 'commitlog_sync'")
              .one();
      if (mode != null && "periodic".equals(mode.getString(0))) {
        LOG.warn(
            "Cassandra has commitlog_sync: periodic, and can lose acknowledged changes in a crash."
                + " Set it to batch or group.");
      }
    } catch (DriverException hidden) {
      LOG.warn("Cassandra does not show its commitlog_sync. Make sure that it is batch or group.");
    }
  }

  @Override
  public void close() {
    session.close();
  }
}
