package io.shardhss.cluster.backup;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.cluster.directory.CassandraDhMap;
import io.shardhss.cluster.directory.CassandraDirectory;
import io.shardhss.cluster.directory.CassandraSimTable;
import io.shardhss.cluster.directory.CassandraSubscriberIndex;
import io.shardhss.cluster.entity.EntityKind;
import io.shardhss.cluster.format.CborSerializer;
import io.shardhss.cluster.journal.FollowUps;
import io.shardhss.cluster.journal.JournalStore;
import io.shardhss.cluster.journal.JournalTables;
import io.shardhss.cluster.journal.Position;
import io.shardhss.cluster.journal.Replayed;
import io.shardhss.cluster.store.Store;
import io.shardhss.cluster.vault.CassandraVault;
import io.shardhss.cluster.vault.Keyring;
import io.shardhss.cluster.vault.MasterKeys;
import io.shardhss.cluster.vault.SealingKey;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.entity.subscriber.provisioning.Provisioning;
import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.core.locating.port.DhKey;
import io.shardhss.core.locating.port.DhMap;
import io.shardhss.core.locating.port.Directory;
import io.shardhss.core.locating.port.SimTable;
import io.shardhss.core.locating.port.SubscriberIndex;
import io.shardhss.core.model.async.Backoff;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.network.ServingList;
import io.shardhss.core.model.settings.SharedName;
import io.shardhss.core.model.value.Done;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.function.BooleanSupplier;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.ExtendedActorSystem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes a backup's logs into an empty keyspace, and makes from them all that leads to a
 * subscriber.
 */
public final class Restore implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Restore.class);
  private static final int WIDTH = 32;
  private static final int ATTEMPTS = 5;

  /** The formats ask for one, though nothing that is stored refers to an actor. */
  private final ActorSystem system = ActorSystem.create("restore");

  private final Store store;
  private final Clock clock;

  /** Every entry is written with this time, so a write that is tried again changes nothing. */
  private final Instant began;

  private final JournalStore journal;
  private final Directory directory;
  private final SubscriberIndex index;
  private final DhMap dhMap;
  private final SimTable sims;
  private final Map<EntityKind<?>, FollowUps> followUps = new HashMap<>();
  private final LongAccumulator term = new LongAccumulator(Math::max, 0);

  public Restore(Store store, Clock clock) {
    this.store = store;
    this.clock = clock;
    began = clock.instant();
    journal =
        new JournalStore(
            new JournalTables(store), new CborSerializer((ExtendedActorSystem) system));
    directory = new CassandraDirectory(store, 0);
    index = new CassandraSubscriberIndex(store);
    dhMap = new CassandraDhMap(store, clock);
    sims = new CassandraSimTable(store);
    EntityKind.ALL.forEach(kind -> followUps.put(kind, new FollowUps(store, kind.tags(), clock)));
  }

  /** The key that a backup needs, among those that are given. */
  public static SealingKey keyFor(BackupPart.Head head, MasterKeys given) {
    return given
        .all()
        .filter(key -> key.name().equals(head.masterKey()))
        .findFirst()
        .orElseThrow(
            () ->
                new CannotStartException(
                    "The backup needs the master-key that its cluster had; if that was generated,"
                        + " it is in the file master-key-"
                        + head.masterKey()
                        + " in a node's data folder"));
  }

  /** Blocks. It stops early once it is no longer {@code wanted}. */
  public BackupPart.End run(BackupReader backup, SealingKey master, BooleanSupplier wanted)
      throws IOException {
    RestoreTarget target = new RestoreTarget(store, journal);
    target.open();
    Keyring.install(store, master);
    CassandraVault vault =
        new CassandraVault(
            store, new Keyring(store, new MasterKeys(Optional.of(master), Optional.empty())));
    Semaphore places = new Semaphore(WIDTH);
    CompletableFuture<Done> failed = new CompletableFuture<>();
    BackupPart.End end =
        backup.read(
            part -> {
              failed.getNow(Done.DONE);
              if (!wanted.getAsBoolean()) {
                throw new CannotStartException("The restore is no longer wanted");
              }
              // An erasure waits for the parts that it undoes.
              int needed = part instanceof BackupPart.Erased ? WIDTH : 1;
              places.acquireUninterruptibly(needed);
              Backoff.upTo(ATTEMPTS, Duration.ofSeconds(1), Scheduler.of(Clock.systemUTC()))
                  .retryAsync(() -> write(part, vault))
                  .whenComplete(
                      (done, failure) -> {
                        if (failure != null) {
                          failed.completeExceptionally(failure);
                        }
                        places.release(needed);
                      });
            });
    places.acquireUninterruptibly(WIDTH);
    failed.getNow(Done.DONE);
    target.close(term.get(), clock.instant());
    return end;
  }

  private CompletableFuture<Done> write(BackupPart part, CassandraVault vault) {
    if (part instanceof BackupPart.Start start) {
      // Of two floors of one log the later must win, whichever is written first.
      return journal.raise(start.log(), start.floor(), start.floor().at());
    }
    if (part instanceof BackupPart.Logged logged) {
      return journal.append(logged.log(), logged.entry(), began);
    }
    if (part instanceof BackupPart.Reached reached) {
      return resume(EntityKind.of(reached.log()), reached.log(), reached.state());
    }
    if (part instanceof BackupPart.Erased erased) {
      return journal.remove(
          erased.log(),
          new Replayed<>(
              new Position(Position.ORIGIN.epoch(), erased.version()),
              EntityKind.of(erased.log()).empty()),
          clock.instant().plusMillis(1));
    }
    if (part instanceof BackupPart.Key key) {
      return vault.store(key.owner(), key.number(), key.wrapped());
    }
    if (part instanceof BackupPart.Stocked stocked) {
      return sims.put(stocked.sim());
    }
    BackupPart.Home home = (BackupPart.Home) part;
    return dhMap.put(new DhKey(home.name()), home.servers());
  }

  /** Open changes and owed notifications are followed up, as they are after a crash. */
  @SuppressWarnings("unchecked") // A log has its kind's states.
  private <S extends State<S>> CompletableFuture<Done> resume(
      EntityKind<S> kind, String log, Replayed<?> end) {
    term.accumulate(end.position().epoch().term());
    S state = (S) end.state();
    CompletableFuture<Done> snapshot =
        end.position().version() < Replayed.SNAPSHOT_EVERY
            ? completedFuture(Done.DONE)
            : journal.snapshot(log, end, began);
    return snapshot
        .thenCompose(
            done ->
                kind.needsFollowUp().test(kind.empty(), state)
                    ? requireNonNull(followUps.get(kind)).note(kind.entity(log))
                    : completedFuture(done))
        .thenCompose(
            done ->
                state instanceof Subscriber subscriber
                        && subscriber.provisioning().current().profile() != null
                    ? list(new SubscriberId(kind.entity(log)), subscriber)
                    : completedFuture(done));
  }

  private CompletableFuture<Done> list(SubscriberId id, Subscriber subscriber) {
    Provisioning state = subscriber.provisioning();
    Provisioned current = state.current();
    CompletableFuture<Done> done = index.list(id, state.revision(), true);
    for (SharedName profile : current.shared()) {
      done = done.thenCompose(before -> index.use(profile, id, state.revision(), true));
    }
    for (ServingList list : subscriber.listings().rows()) {
      done = done.thenCompose(before -> index.list(list, id, state.revision(), true));
    }
    for (Identity identity : current.identities()) {
      done =
          done.thenCompose(
              before ->
                  claim(
                      identity,
                      new Directory.Claim(
                          id,
                          state.revision(),
                          current.groupOf(identity).map(Group::id).orElse(null))));
    }
    return done;
  }

  /**
   * Two have one identity only if it changed hands between two nodes' readings of the backup's
   * instant.
   */
  private CompletableFuture<Done> claim(Identity identity, Directory.Claim claim) {
    return directory
        .claim(identity, claim)
        .thenCompose(
            standing -> {
              if (standing.equals(claim)) {
                return completedFuture(Done.DONE);
              }
              LOG.warn(
                  "{} belongs to both {} and {}, and leads to the one that was changed last.",
                  identity,
                  standing.subscriber(),
                  claim.subscriber());
              return standing.revision() > claim.revision()
                  ? completedFuture(Done.DONE)
                  : directory.replace(identity, standing, claim).thenApply(replaced -> Done.DONE);
            });
  }

  @Override
  public void close() {
    system.terminate();
  }
}
