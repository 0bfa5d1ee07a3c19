package io.shardhss.server.node;

import io.shardhss.cluster.backup.Backup;
import io.shardhss.cluster.backup.LatestBackup;
import io.shardhss.cluster.backup.RestoreTarget;
import io.shardhss.cluster.backup.SubscriberSearch;
import io.shardhss.cluster.directory.CassandraSimTable;
import io.shardhss.cluster.directory.ServingListBackfill;
import io.shardhss.cluster.history.Pruning;
import io.shardhss.cluster.history.Retention;
import io.shardhss.cluster.journal.JournalStore;
import io.shardhss.cluster.membership.Member;
import io.shardhss.cluster.offline.OfflineLoad;
import io.shardhss.cluster.store.Store;
import io.shardhss.cluster.vault.CassandraVault;
import io.shardhss.cluster.vault.Keyring;
import io.shardhss.cluster.vault.Rotation;
import io.shardhss.cluster.vault.SealingKey;
import io.shardhss.core.locating.keys.AuthVectors;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.procedure.provisioning.SettingsReplica;
import io.shardhss.core.procedure.s6a.ResetRequest;
import io.shardhss.http.api.BackupRestoreRoutes;
import io.shardhss.http.api.LatestBackupRoutes;
import io.shardhss.http.api.UpkeepRoutes;
import io.shardhss.http.server.Routes;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.process.DataFolder;
import io.shardhss.server.process.Lifetime;
import java.time.Clock;
import java.util.Optional;
import java.util.function.Consumer;

/** What looks after the stored data as a whole: its master key, its backups and its age. */
final class Upkeep {
  private final Configuration config;
  private final Store store;
  private final Clock clock;
  private final Keyring keyring;
  private final CassandraVault vault;
  private final LatestBackup latestBackup;

  /** A backup does not hold the master key, so one that is generated is kept in the folder too. */
  Upkeep(Configuration config, Store store, DataFolder folder, Clock clock) {
    this.config = config;
    this.store = store;
    this.clock = clock;
    keyring = new Keyring(store, config.masterKeys());
    keyring.generated().ifPresent(key -> folder.keep(SealingKey.fileNamed(key.name()), key.hex()));
    vault = new CassandraVault(store, keyring);
    latestBackup = new LatestBackup(store, clock);
  }

  /** Fails while a restore or an offline import has the keyspace. */
  static void requireWhole(Store store) {
    RestoreTarget.requireWhole(store);
    OfflineLoad.requireFinished(store);
  }

  CassandraVault vault() {
    return vault;
  }

  LatestBackup latestBackup() {
    return latestBackup;
  }

  AuthVectors authVectors() {
    return new AuthVectors(vault, RestoreTarget.restored(store).orElse(null));
  }

  /** A restored store may not know where users are now, so their MMEs must say it again. */
  void resetAfterRestore(SettingsReplica settings, Lifetime life) {
    RestoreTarget.restored(store)
        .ifPresent(
            time ->
                life.waitUntil(
                    () ->
                        settings
                            .change(new ResetRequest.AfterRestore(time), Author.HSS)
                            .handle((done, failure) -> failure == null)
                            .join()));
  }

  void start(Member member, Services services, Routes routes, Consumer<AutoCloseable> owner) {
    Optional<SealingKey> next = config.masterKeys().next();
    next.ifPresent(key -> member.lease().announce(key.name()));
    JournalStore journal = member.shards().journal();
    new UpkeepRoutes(
            new Backup(
                    journal,
                    vault,
                    keyring,
                    services.dh().dhMap(),
                    new CassandraSimTable(store),
                    clock)
                ::write,
            new Rotation(store, keyring, next)::begin)
        .addTo(routes);
    new LatestBackupRoutes(latestBackup::confirm).addTo(routes);
    new BackupRestoreRoutes(
            services.subscribers(),
            config.limits(),
            (backup, id, given) ->
                SubscriberSearch.in(
                    backup,
                    id,
                    Immutable.concat(
                        keyring.keys(), given.map(SealingKey::parse).stream().toList())))
        .addTo(routes);
    owner.accept(new BackgroundTask("moves", member::isLeader, services.moves()::advance));
    owner.accept(
        new BackgroundTask(
            "backfill",
            member::isLeader,
            new ServingListBackfill(store, services.servingIndex())::advance));
    config
        .retention()
        .ifPresent(
            age ->
                owner.accept(
                    new Retention(
                        new Pruning(journal, services.entities(), services.erasure(), clock),
                        member.terms(),
                        age)));
  }
}
