package io.shardhss.cluster.backup;

import io.shardhss.cluster.directory.CassandraSimTable;
import io.shardhss.cluster.entity.EntityKind;
import io.shardhss.cluster.journal.JournalEntry;
import io.shardhss.cluster.journal.JournalStore;
import io.shardhss.cluster.journal.LogFloor;
import io.shardhss.cluster.journal.LogReader;
import io.shardhss.cluster.vault.CassandraVault;
import io.shardhss.cluster.vault.Keyring;
import io.shardhss.cluster.vault.SealingKey;
import io.shardhss.core.entity.group.AliasGroup;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.provisioning.Provisioning;
import io.shardhss.core.locating.port.DhMap;
import io.shardhss.core.locating.port.SimTable;
import io.shardhss.core.model.async.ClockSkew;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.Pause;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.settings.Webhook;
import io.shardhss.core.model.value.Page;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Cuts every log at one instant. That gives the state which a crash of all nodes would have left
 * then.
 */
public final class Backup {
  private static final Logger LOG = LoggerFactory.getLogger(Backup.class);

  private static final int READERS = 8;
  private static final int HOMES_AT_ONCE = 500;

  private final JournalStore journal;
  private final CassandraVault vault;
  private final Keyring keyring;
  private final DhMap dhMap;
  private final CassandraSimTable sims;
  private final Clock clock;
  private final Semaphore turn = new Semaphore(1);

  public Backup(
      JournalStore journal,
      CassandraVault vault,
      Keyring keyring,
      DhMap dhMap,
      CassandraSimTable sims,
      Clock clock) {
    this.sims = sims;
    this.journal = journal;
    this.vault = vault;
    this.keyring = keyring;
    this.dhMap = dhMap;
    this.clock = clock;
  }

  /** Blocks, and closes the stream. Where it fails, the stream says why. */
  public void write(OutputStream target) {
    try (BackupWriter out = new BackupWriter(target)) {
      if (!turn.tryAcquire()) {
        out.write(new BackupPart.Failed("this node is taking another"));
        return;
      }
      try {
        out.write(new BackupPart.End(write(out)));
      } catch (CompletionException | UnavailableException failure) {
        out.write(
            new BackupPart.Failed(
                UnavailableException.behind(failure).orElseThrow(() -> failure).getMessage()
                    + "; take it again"));
      } finally {
        turn.release();
      }
    } catch (IOException | RuntimeException failure) {
      LOG.warn("A backup was cut short: {}.", String.valueOf(failure.getMessage()));
    }
  }

  /**
   * The instant lies ahead, so that it follows every change that any node has acknowledged. The
   * settings are cut later still, so that they have whatever a subscriber refers to.
   */
  private long write(BackupWriter out) {
    Instant at = clock.instant().plus(ClockSkew.MAX).truncatedTo(ChronoUnit.MILLIS);
    SealingKey master = keyring.inForce().join();
    out.write(new BackupPart.Head(at, master.name()));
    Pause.of(ClockSkew.MAX.multipliedBy(2)).join();
    sims.forEach(sim -> copySim(sim, master, out));
    String settings = EntityKind.SETTINGS.persistenceId(EntityKind.ALL_SETTINGS);
    BackupPart.Reached cut = copy(EntityKind.SETTINGS, settings, at.plus(ClockSkew.MAX), out);
    out.write(cut);
    Settings shared = (Settings) cut.state().state();
    shared
        .webhooks()
        .forEach(
            (name, webhook) ->
                copyKey(Webhook.keyOwner(name), webhook.secret(), master).ifPresent(out::write));
    for (String after = ""; after != null; ) {
      Page<DhMap.Home> page = dhMap.page(after, HOMES_AT_ONCE).join();
      page.items().forEach(home -> out.write(new BackupPart.Home(home.name(), home.servers())));
      after = page.next();
    }
    AtomicLong subscribers = new AtomicLong();
    ExecutorService readers =
        Executors.newFixedThreadPool(READERS, task -> new Thread(task, "backup"));
    try {
      journal.logs(
          logs ->
              Futures.all(
                      logs.stream().filter(EntityKind.SUBSCRIBER::has).toList(),
                      log ->
                          CompletableFuture.runAsync(
                              () ->
                                  subscribers.addAndGet(
                                      copySubscriber(log, at, shared, master, out) ? 1 : 0),
                              readers))
                  .join());
    } finally {
      readers.shutdown();
    }
    return subscribers.get();
  }

  private void copySim(SimTable.SealedSim sim, SealingKey master, BackupWriter out) {
    copyKey(SimTable.SealedSim.owner(sim.imsi()), sim.secrets(), master)
        .ifPresent(
            key -> {
              out.write(key);
              out.write(new BackupPart.Stocked(sim));
            });
  }

  private Optional<BackupPart.Key> copyKey(SubscriberId owner, Secrets secrets, SealingKey master) {
    return vault
        .export(owner, secrets.key(), master)
        .join()
        .map(wrapped -> new BackupPart.Key(owner, secrets.key(), wrapped));
  }

  /** With its key and its groups. Says whether it exists. */
  private boolean copySubscriber(
      String log, Instant at, Settings shared, SealingKey master, BackupWriter out) {
    BackupPart.Reached own = copy(EntityKind.SUBSCRIBER, log, at, out);
    Provisioning state = ((Subscriber) own.state().state()).provisioning();
    SubscriberId id = new SubscriberId(EntityKind.SUBSCRIBER.entity(log));
    if (!state.current().shared().stream().allMatch(shared::has)) {
      throw UnavailableException.nothingHappened(
          "something that subscriber " + id + " used was deleted as the backup began");
    }
    Secrets secrets = state.current().secrets();
    Optional<BackupPart.Key> key =
        secrets == null ? Optional.empty() : copyKey(id, secrets, master);
    List<BackupPart.Reached> logs = new ArrayList<>(List.of(own));
    boolean erased = false;
    for (GroupId group : state.allGroups()) {
      BackupPart.Reached reached =
          copy(EntityKind.GROUP, EntityKind.GROUP.persistenceId(group.name()), at, out);
      logs.add(reached);
      erased |= reached.state().state().equals(AliasGroup.EMPTY) && state.isSettled(group);
    }
    if (erased) {
      logs.forEach(
          one -> out.write(new BackupPart.Erased(one.log(), one.state().position().version())));
      return false;
    }
    logs.forEach(out::write);
    key.ifPresent(out::write);
    return state.current().profile() != null;
  }

  private <S extends State<S>> BackupPart.Reached copy(
      EntityKind<S> kind, String log, Instant at, BackupWriter out) {
    LogReader<S> logReader = journal.open(log, kind.empty());
    logReader.play(
        at,
        new LogReader.Viewer<>() {
          @Override
          public void floor(LogFloor<S> floor) {
            out.write(new BackupPart.Start(log, floor));
          }

          @Override
          public void entry(JournalEntry entry) {
            out.write(new BackupPart.Logged(log, entry));
          }
        });
    return new BackupPart.Reached(log, logReader.log());
  }
}
