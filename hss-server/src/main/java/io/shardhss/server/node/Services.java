package io.shardhss.server.node;

import io.shardhss.cluster.directory.CassandraDirectory;
import io.shardhss.cluster.directory.CassandraSubscriberIndex;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.port.Directory;
import io.shardhss.core.port.Entities;
import io.shardhss.core.port.SubscriberIndex;
import io.shardhss.core.port.Vault;
import io.shardhss.core.provisioning.Completion;
import io.shardhss.core.provisioning.LiveSettings;
import io.shardhss.core.provisioning.ServiceProfiles;
import io.shardhss.core.provisioning.Subscribers;
import io.shardhss.core.sh.Locator;
import java.time.Clock;

/** The core's services on this node's store and entities. */
public record Services(
    LiveSettings settings,
    Completion completion,
    Locator locator,
    Subscribers subscribers,
    ServiceProfiles profiles) {
  private static final int CACHED_IDENTITIES = 1_000_000;

  public static Services on(Store store, Entities entities, Vault vault, Clock clock) {
    Directory directory = new CassandraDirectory(store, CACHED_IDENTITIES);
    SubscriberIndex index = new CassandraSubscriberIndex(store);
    LiveSettings settings = new LiveSettings(entities);
    Completion completion = new Completion(entities, directory, index, vault, clock);
    return new Services(
        settings,
        completion,
        new Locator(entities, directory, completion),
        new Subscribers(entities, directory, index, vault, completion),
        new ServiceProfiles(settings, index));
  }
}
