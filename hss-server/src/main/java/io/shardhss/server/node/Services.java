package io.shardhss.server.node;

import io.shardhss.cluster.directory.CassandraDhMap;
import io.shardhss.cluster.directory.CassandraDirectory;
import io.shardhss.cluster.directory.CassandraSimTable;
import io.shardhss.cluster.directory.CassandraSubscriberIndex;
import io.shardhss.cluster.feed.CassandraFeedStore;
import io.shardhss.cluster.history.JournalLogs;
import io.shardhss.cluster.membership.Member;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.entity.group.Limits;
import io.shardhss.core.locating.Locator;
import io.shardhss.core.locating.keys.AuthVectors;
import io.shardhss.core.locating.keys.SimKeys;
import io.shardhss.core.locating.port.Directory;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.port.Logs;
import io.shardhss.core.locating.port.SimTable;
import io.shardhss.core.locating.port.SubscriberIndex;
import io.shardhss.core.locating.port.Validation;
import io.shardhss.core.locating.port.Vault;
import io.shardhss.core.locating.saga.IntentSaga;
import io.shardhss.core.locating.saga.ProvisioningSaga;
import io.shardhss.core.locating.saga.ServingIndex;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.procedure.cx.Authenticator;
import io.shardhss.core.procedure.cx.Cx;
import io.shardhss.core.procedure.dh.Dh;
import io.shardhss.core.procedure.history.History;
import io.shardhss.core.procedure.history.feed.FeedErasure;
import io.shardhss.core.procedure.provisioning.Erasure;
import io.shardhss.core.procedure.provisioning.Moves;
import io.shardhss.core.procedure.provisioning.SettingsReplica;
import io.shardhss.core.procedure.provisioning.SharedSettingDeletion;
import io.shardhss.core.procedure.provisioning.Stock;
import io.shardhss.core.procedure.provisioning.SubscriberLists;
import io.shardhss.core.procedure.provisioning.Subscribers;
import io.shardhss.core.procedure.provisioning.Users;
import io.shardhss.core.procedure.s6a.S6a;
import io.shardhss.core.procedure.sh.NetworkQueries;
import io.shardhss.core.procedure.sh.Sh;
import io.shardhss.projections.StoredPendingWork;
import io.shardhss.projections.notification.Parking;
import java.security.SecureRandom;
import java.time.Clock;

/** The core's services on this node's store and entities. */
public record Services(
    Entities entities,
    Directory directory,
    SettingsReplica settings,
    SubscriberIndex index,
    ProvisioningSaga saga,
    Locator locator,
    IntentSaga intents,
    Subscribers subscribers,
    Stock stock,
    SharedSettingDeletion sharedDeletion,
    Logs logs,
    History history,
    Erasure erasure,
    Dh dh,
    Scheduler scheduler) {
  /** A tenth of the heap, at some 450 bytes each. */
  private static final long CACHED_IDENTITIES = Runtime.getRuntime().maxMemory() / 10 / 450;

  public static Services on(Store store, Member member, Vault vault, Parking parking, Clock clock) {
    Scheduler scheduler = Scheduler.of(clock);
    Entities entities = member.entities();
    Directory directory = new CassandraDirectory(store, CACHED_IDENTITIES);
    SubscriberIndex index = new CassandraSubscriberIndex(store);
    SettingsReplica settings = new SettingsReplica(entities, scheduler);
    member.shards().readSettingsFrom(settings);
    SimTable sims = new CassandraSimTable(store);
    ProvisioningSaga saga =
        new ProvisioningSaga(entities, directory, index, vault, sims, scheduler);
    IntentSaga intents = new IntentSaga(entities, scheduler);
    Subscribers subscribers =
        new Subscribers(entities, directory, index, vault, sims, saga, intents, scheduler);
    Logs logs = new JournalLogs(member.shards().journal());
    return new Services(
        entities,
        directory,
        settings,
        index,
        saga,
        new Locator(entities, directory, saga),
        intents,
        subscribers,
        new Stock(new SimKeys(sims, vault), directory, saga, scheduler),
        new SharedSettingDeletion(settings, index, scheduler),
        logs,
        new History(logs),
        new Erasure(
            entities,
            subscribers,
            saga,
            index,
            new StoredPendingWork(
                member.shards(),
                parking,
                new FeedErasure(
                    new CassandraFeedStore(store),
                    new JournalLogs(member.shards().journal()),
                    scheduler)),
            scheduler),
        new Dh(new CassandraDhMap(store, clock), settings),
        scheduler);
  }

  public ServingIndex servingIndex() {
    return new ServingIndex(entities, index, scheduler);
  }

  public Moves moves() {
    return new Moves(
        new SubscriberLists(subscribers, index, servingIndex(), scheduler), settings, scheduler);
  }

  public Users users() {
    return new Users(settings, scheduler, new SecureRandom());
  }

  public Cx cx(AuthVectors authVectors, HostName realm) {
    return new Cx(
        settings, directory, locator, intents, new Authenticator(intents, authVectors, realm));
  }

  public S6a s6a(AuthVectors authVectors) {
    return new S6a(settings, locator, intents, authVectors);
  }

  public Sh sh(NetworkQueries networkQueries, Limits limits, Validation validation) {
    return new Sh(settings, entities, locator, intents, networkQueries, limits, validation);
  }
}
