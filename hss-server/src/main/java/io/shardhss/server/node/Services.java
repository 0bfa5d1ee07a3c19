package io.shardhss.server.node;

import io.shardhss.cluster.directory.CassandraDirectory;
import io.shardhss.cluster.directory.CassandraHomes;
import io.shardhss.cluster.directory.CassandraSubscriberIndex;
import io.shardhss.cluster.history.JournalLogs;
import io.shardhss.cluster.membership.Member;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.authentication.Cards;
import io.shardhss.core.cx.Authenticator;
import io.shardhss.core.cx.Cx;
import io.shardhss.core.dh.Dh;
import io.shardhss.core.history.History;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.network.Whereabouts;
import io.shardhss.core.port.Directory;
import io.shardhss.core.port.Entities;
import io.shardhss.core.port.SubscriberIndex;
import io.shardhss.core.port.Validation;
import io.shardhss.core.port.Vault;
import io.shardhss.core.provisioning.Completion;
import io.shardhss.core.provisioning.Erasure;
import io.shardhss.core.provisioning.LiveSettings;
import io.shardhss.core.provisioning.Retirement;
import io.shardhss.core.provisioning.Subscribers;
import io.shardhss.core.repository.Limits;
import io.shardhss.core.s6a.S6a;
import io.shardhss.core.sh.Intents;
import io.shardhss.core.sh.Locator;
import io.shardhss.core.sh.Sh;
import io.shardhss.projections.StoredPendingWork;
import io.shardhss.projections.notification.Parking;
import java.time.Clock;

/** The core's services on this node's store and entities. */
public record Services(
    Entities entities,
    Directory directory,
    LiveSettings settings,
    SubscriberIndex index,
    Completion completion,
    Locator locator,
    Intents intents,
    Subscribers subscribers,
    Retirement retirement,
    History history,
    Erasure erasure,
    Dh dh) {
  /** A tenth of the heap, at some 450 bytes each. */
  private static final long CACHED_IDENTITIES = Runtime.getRuntime().maxMemory() / 10 / 450;

  public static Services on(Store store, Member member, Vault vault, Parking parking, Clock clock) {
    Entities entities = member.entities();
    Directory directory = new CassandraDirectory(store, CACHED_IDENTITIES);
    SubscriberIndex index = new CassandraSubscriberIndex(store);
    LiveSettings settings = new LiveSettings(entities);
    member.shards().consult(settings);
    Completion completion = new Completion(entities, directory, index, vault, clock);
    Intents intents = new Intents(entities, clock);
    Subscribers subscribers =
        new Subscribers(entities, directory, index, vault, completion, intents);
    return new Services(
        entities,
        directory,
        settings,
        index,
        completion,
        new Locator(entities, directory, completion),
        intents,
        subscribers,
        new Retirement(settings, index),
        new History(new JournalLogs(member.shards().archive())),
        new Erasure(
            entities,
            subscribers,
            completion,
            new StoredPendingWork(member.shards(), parking),
            clock),
        new Dh(new CassandraHomes(store, clock), settings));
  }

  public Cx cx(Cards cards, HostName realm) {
    return new Cx(settings, directory, locator, intents, new Authenticator(intents, cards, realm));
  }

  public S6a s6a(Cards cards) {
    return new S6a(settings, locator, intents, cards);
  }

  public Sh sh(Whereabouts whereabouts, Limits limits, Validation validation) {
    return new Sh(settings, entities, locator, intents, whereabouts, limits, validation);
  }
}
