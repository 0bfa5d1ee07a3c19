package io.shardhss.cli;

import io.shardhss.cluster.backup.Promotion;
import io.shardhss.cluster.store.Sites;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.model.value.Checks;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.process.Lifetime;
import io.shardhss.server.store.Stores;
import java.time.Clock;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Promotes a standby site. */
@Command(
    name = "promote",
    description = "Makes a standby site the one that serves, after the other is lost or stopped.",
    footer = {
      "%nIt takes the settings of the standby's nodes. Make sure first that no node of",
      "the other site can run again: this command cannot see one that is cut off.",
      "Changes that had not reached the standby are lost.",
      "%nExamples:",
      "  hss promote --config /etc/shardhss/hss.conf"
    })
final class PromoteCommand implements Callable<Integer> {
  @Mixin private final StoreOptions options = new StoreOptions();

  @Override
  public Integer call() {
    Configuration config = options.read(null);
    Checks.require(
        !config.store().contactPoints().isEmpty(),
        "Give the standby's Cassandra, with --cassandra or --config");
    return Lifetime.runOnce(
        life -> {
          Store store = Stores.openStandby(config, life);
          Hss.OUT.printf(
              Promotion.run(store, Clock.systemUTC())
                  ? "Keyspace %s now uses %s. Start the nodes with these settings.%n"
                  : "Keyspace %s uses %s already. Nothing was changed.%n",
              store.keyspace(),
              new Sites(store).describe());
        },
        "The promotion was stopped; run it again",
        Hss::complain);
  }
}
