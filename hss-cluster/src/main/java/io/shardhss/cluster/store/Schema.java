package io.shardhss.cluster.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.datastax.oss.driver.api.core.metadata.Node;
import io.shardhss.core.locating.port.CannotStartException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Creates and upgrades the tables. Version n is the resource {@code n.cql}; its statements can be
 * repeated, since a node may die halfway and several may start at once.
 */
final class Schema {
  private static final int VERSION = 4;

  /** The first file has the whole schema of its version, and serves any earlier keyspace. */
  private static final int FIRST_FILE = 3;

  private static final Duration TIME_FOR_A_STATEMENT = Duration.ofSeconds(60);

  private final Store store;
  private final StoreSettings settings;
  private final Node coordinator;

  Schema(Store store, StoreSettings settings) {
    this.store = store;
    this.settings = settings;
    // Two coordinators that create one table give it two ids, so every node picks the same one.
    coordinator =
        store.session().getMetadata().getNodes().entrySet().stream()
            .filter(node -> node.getValue().getOpenConnections() > 0)
            .min(Map.Entry.comparingByKey())
            .orElseThrow(() -> new CannotStartException("No Cassandra node accepts connections"))
            .getValue();
  }

  void install() {
    // A role that may not create anything can still use a keyspace that is ready.
    if (lacks("SELECT * FROM system_schema.keyspaces WHERE keyspace_name = '$'")) {
      List<String> sites =
          settings.sites().isEmpty() ? List.of(store.datacenter()) : settings.sites();
      define(
          sites.stream()
              .map(site -> "'%s': %d".formatted(site.replace("'", "''"), replication(site)))
              .collect(
                  Collectors.joining(
                      ", ",
                      "CREATE KEYSPACE IF NOT EXISTS $ WITH replication = {'class':"
                          + " 'NetworkTopologyStrategy', ",
                      "}")));
    }
    if (lacks(
        "SELECT * FROM system_schema.tables WHERE keyspace_name = '$' AND table_name = 'facts'")) {
      define("CREATE TABLE IF NOT EXISTS $.facts (name text PRIMARY KEY, value text)");
    }
    awaitAgreement();
    Facts facts = SetupRetry.of(() -> new Facts(store));
    int found = Integer.parseInt(facts.establish("schema-version", "0"));
    if (found > VERSION) {
      throw new CannotStartException(
          "Keyspace %s was written by a later release: its schema has version %d, and this release knows %d"
              .formatted(settings.keyspace(), found, VERSION));
    }
    int reached = found;
    for (int version = Math.max(found + 1, FIRST_FILE); version <= VERSION; version++) {
      statements(version).forEach(this::define);
      awaitAgreement();
      facts.replace("schema-version", Integer.toString(reached), Integer.toString(version));
      reached = version;
    }
  }

  /** Runs one statement that changes the schema, and waits until all nodes have it. */
  void alter(String cql) {
    define(cql);
    awaitAgreement();
  }

  private long replication(String site) {
    long nodes =
        store.session().getMetadata().getNodes().values().stream()
            .filter(node -> Objects.equals(node.getDatacenter(), site))
            .count();
    if (nodes == 0) {
      throw new CannotStartException(
          "cassandra.sites names " + site + ", but Cassandra has no such data centre");
    }
    if (settings.replication() > nodes) {
      throw new CannotStartException(
          "cassandra.replication is "
              + settings.replication()
              + ", but data centre "
              + site
              + " has only "
              + nodes
              + " of the nodes that this takes");
    }
    return settings.replication() == 0 ? Math.min(3, nodes) : settings.replication();
  }

  private boolean lacks(String query) {
    return SetupRetry.of(() -> store.session().execute(store.statement(query))).one() == null;
  }

  private void define(String cql) {
    SetupRetry.of(
        () ->
            store
                .session()
                .execute(
                    store.statement(cql).setNode(coordinator).setTimeout(TIME_FOR_A_STATEMENT)));
  }

  private void awaitAgreement() {
    if (IntStream.range(0, 6).noneMatch(attempt -> store.session().checkSchemaAgreement())) {
      throw new CannotStartException("The Cassandra nodes do not agree on their schema");
    }
  }

  private static List<String> statements(int version) {
    try (InputStream file = requireNonNull(Schema.class.getResourceAsStream(version + ".cql"))) {
      String script = new String(file.readAllBytes(), UTF_8).replaceAll("--.*", "");
      return Stream.of(script.split(";")).filter(statement -> !statement.isBlank()).toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
