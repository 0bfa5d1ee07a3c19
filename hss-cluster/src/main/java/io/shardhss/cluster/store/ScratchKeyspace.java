package io.shardhss.cluster.store;

import java.time.Duration;
import java.util.HexFormat;

/** The keyspace in which nodes warm up. It has the product's tables, and their rows expire. */
public final class ScratchKeyspace {
  private static final String SUFFIX = "_warm_up";
  private static final int LONGEST_NAME = 48;
  private static final Duration LIFE = Duration.ofMinutes(15);

  private ScratchKeyspace() {}

  /** Opens the one of this node's data centre, and creates it if need be. */
  public static Store beside(Store real) {
    String site =
        real.datacenters().size() == 1
            ? ""
            : "_" + HexFormat.of().toHexDigits(real.datacenter().hashCode());
    String stem =
        real.keyspace()
            .substring(
                0,
                Math.min(real.keyspace().length(), LONGEST_NAME - SUFFIX.length() - site.length()));
    Store store = Store.open(real.settings().forLocalKeyspace(stem + SUFFIX + site));
    try {
      store
          .prepare(
              "SELECT table_name, default_time_to_live FROM system_schema.tables WHERE"
                  + " keyspace_name = '$'")
          .all()
          .join()
          .stream()
          .filter(table -> table.getInt(1) == 0 && !"facts".equals(table.getString(0)))
          .forEach(
              table ->
                  store.alter(
                      "ALTER TABLE $.%s WITH default_time_to_live = %d AND gc_grace_seconds = 0"
                          .formatted(table.getString(0), LIFE.toSeconds())));
      return store;
    } catch (RuntimeException failure) {
      store.close();
      throw failure;
    }
  }
}
