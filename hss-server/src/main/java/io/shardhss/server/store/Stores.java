package io.shardhss.server.store;

import io.shardhss.cluster.migration.Migration;
import io.shardhss.cluster.store.Sites;
import io.shardhss.cluster.store.Store;
import io.shardhss.cluster.store.StoreSettings;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.process.DataFolder;
import io.shardhss.server.process.Lifetime;
import io.shardhss.server.process.Ports;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens the store that a configuration names. */
public final class Stores {
  private static final Logger LOG = LoggerFactory.getLogger(Stores.class);

  private Stores() {}

  /** Migrates a keyspace of an earlier release first. */
  public static Store open(Configuration config, DataFolder folder, Lifetime life) {
    return life.own(Migration.open(locate(config, folder, life), () -> !life.isEnding()));
  }

  /** Refuses a keyspace of an earlier release, so that a mistaken command does not migrate it. */
  public static Store openMigrated(Configuration config, DataFolder folder, Lifetime life) {
    Store store = life.own(Migration.openMigrated(locate(config, folder, life)));
    new Sites(store).check();
    return store;
  }

  /** Opens the store of a site that is not the one that serves. */
  public static Store openStandby(Configuration config, Lifetime life) {
    return life.own(Migration.openMigrated(config.store()));
  }

  /** Without contact points, it runs the embedded store for as long as the command lives. */
  private static StoreSettings locate(Configuration config, DataFolder folder, Lifetime life) {
    StoreSettings settings = config.store();
    if (settings.contactPoints().isEmpty()) {
      LOG.info("Starting the embedded Cassandra in {}.", folder.store());
      settings =
          settings.at(
              EmbeddedStore.run(
                  StoreLayout.alone(folder.store(), Ports.anyFree(), config.storeHeap()), life));
    }
    return settings;
  }
}
