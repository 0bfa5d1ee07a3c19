package io.shardhss.cluster.store;

import com.datastax.oss.driver.api.core.ConsistencyLevel;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What holds for the whole keyspace, such as the version of its schema. Its methods block. */
public final class Facts {
  private static final String SELECT = "SELECT value FROM $.facts WHERE name = ?";
  private static final String UPDATE = "UPDATE $.facts SET value = ? WHERE name = ? IF value = ?";

  private final Query select;
  private final Query update;

  public Facts(Store store) {
    this(store.prepareSerial(SELECT), store.prepare(UPDATE));
  }

  private Facts(Query select, Query update) {
    this.select = select;
    this.update = update;
  }

  /** The facts as a quorum of all data centres has them, whatever this node's consistency is. */
  static Facts acrossSites(Store store) {
    return new Facts(
        store.prepare(store.statement(SELECT).setConsistencyLevel(ConsistencyLevel.SERIAL)),
        store.prepare(
            store
                .statement(UPDATE)
                .setConsistencyLevel(ConsistencyLevel.QUORUM)
                .setSerialConsistencyLevel(ConsistencyLevel.SERIAL)));
  }

  public Optional<String> find(String name) {
    return SetupRetry.of(() -> select.one(name).join()).map(row -> row.getString(0));
  }

  /** Records a fact unless another node was first, and gives the one that stands. */
  public String establish(String name, String value) {
    return find(name)
        .or(
            () -> {
              replace(name, null, value);
              return find(name);
            })
        .orElseThrow();
  }

  /** Changes a fact that is as expected. Null stands for none. */
  public void replace(String name, @Nullable String expected, @Nullable String value) {
    SetupRetry.of(() -> update.attempt(value, name, expected).join());
  }

  /** Changes a fact, whatever it is. */
  public void set(String name, @Nullable String value) {
    replace(name, find(name).orElse(null), value);
  }
}
