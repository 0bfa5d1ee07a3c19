package io.shardhss.cluster.offline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.hash.BloomFilter;
import com.google.common.hash.Funnels;
import io.shardhss.cluster.directory.CassandraSimTable;
import io.shardhss.cluster.entity.ChangeSink;
import io.shardhss.cluster.entity.EntityKind;
import io.shardhss.cluster.fencing.Lease;
import io.shardhss.cluster.journal.JournalEntry;
import io.shardhss.cluster.journal.JournalTables;
import io.shardhss.cluster.journal.Position;
import io.shardhss.cluster.journal.Serialized;
import io.shardhss.cluster.store.Facts;
import io.shardhss.cluster.store.Store;
import io.shardhss.cluster.vault.CassandraVault;
import io.shardhss.cluster.vault.SealingKey;
import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.core.locating.port.Directory;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.ReplacedSim;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.history.feed.ChangeCollector;
import io.shardhss.core.procedure.provisioning.Draft;
import io.shardhss.core.procedure.provisioning.NewSubscriber;
import io.shardhss.core.procedure.provisioning.PutResult;
import io.shardhss.core.procedure.provisioning.Revised;
import io.shardhss.core.procedure.provisioning.bulk.BatchWriter;
import io.shardhss.core.procedure.provisioning.bulk.Batches;
import io.shardhss.core.procedure.provisioning.bulk.RowResult;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pekko.serialization.SerializerWithStringManifest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Loads subscribers while no node runs. A subscriber whose id and identities are certainly new
 * needs no transaction and no entity, and is written straight into the tables. Any other row takes
 * the ordinary way, and so gets the ordinary checks and errors. Its methods block.
 */
public final class OfflineLoad implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(OfflineLoad.class);

  /** No node starts while this fact stands. */
  private static final String UNFINISHED = "importing";

  /** Ten million subscribers of seven names each. With more, more rows take the ordinary way. */
  private static final long NAMES = 70_000_000;

  private final String mark = UUID.randomUUID().toString();
  private final Facts facts;
  private final CassandraVault vault;
  private final SubscriberWriter writer;
  private final Optional<ChangeSink> feed;
  private final Scheduler scheduler;

  /** Every identity and subscriber's log that the store may have. It takes 120 MiB. */
  private final BloomFilter<CharSequence> names =
      BloomFilter.create(Funnels.stringFunnel(UTF_8), NAMES, 0.001);

  /**
   * Takes the keyspace, and finishes what a run that was killed has left. The import's own {@code
   * lease} must stand already, so that two imports see each other.
   */
  public OfflineLoad(
      Store store, Lease lease, CassandraVault vault, Optional<ChangeSink> feed, Clock clock) {
    this.vault = vault;
    this.feed = feed;
    facts = new Facts(store);
    scheduler = Scheduler.of(clock);
    writer = new SubscriberWriter(store, vault);
    takeKeyspace(lease);
    writer.resume();
    store
        .prepare("SELECT identity FROM $.directory")
        .scan(rows -> rows.forEach(row -> names.put(requireNonNull(row.getString(0)))));
    new CassandraSimTable(store)
        .forEach(
            sim ->
                Stream.<Identity>concat(Stream.of(sim.imsi()), Stream.ofNullable(sim.iccid()))
                    .forEach(name -> names.put(name.key())));
    new JournalTables(store)
        .messages()
        .persistenceIds(
            logs -> logs.stream().filter(EntityKind.SUBSCRIBER::has).forEach(names::put));
  }

  /** A node takes its lease and then looks for the fact, so one of the two sees the other. */
  private void takeKeyspace(Lease lease) {
    lease.requireNoOther();
    String unfinished = facts.find(UNFINISHED).orElse(null);
    facts.replace(UNFINISHED, unfinished, mark);
    try {
      lease.requireNoOther();
    } catch (CannotStartException nodeWasFirst) {
      facts.replace(UNFINISHED, mark, unfinished);
      throw nodeWasFirst;
    }
    if (unfinished != null) {
      LOG.warn(
          "An earlier offline import has not finished. Import its file again, unless this is that"
              + " file.");
    }
  }

  /** An import that was paused looked dead, so another may have run, and nodes after that. */
  private boolean hasKeyspace() {
    return facts.find(UNFINISHED).equals(Optional.of(mark));
  }

  public static void requireFinished(Store store) {
    if (new Facts(store).find(UNFINISHED).isPresent()) {
      throw new CannotStartException(
          "An offline import into keyspace "
              + store.keyspace()
              + " has not finished; wait for it, or run it again");
    }
  }

  /** Puts the short way in front of the {@code ordinary} one, which uses the same store. */
  public BatchWriter before(
      BatchWriter ordinary, Supplier<Settings> settings, SerializerWithStringManifest serializer) {
    return (entries, author) -> {
      synchronized (this) {
        Checks.require(hasKeyspace(), "another import has taken the keyspace meanwhile");
        writer.resume();
        Run run = new Run(ordinary, settings.get(), serializer, author);
        entries.forEach(run::take);
        return run.end();
      }
    };
  }

  /** Lets the nodes start again, once no batch is half written. */
  @Override
  public synchronized void close() {
    if (hasKeyspace()) {
      writer.resume();
      facts.set(UNFINISHED, null);
    }
  }

  /**
   * One batch. Neighbouring rows that take the same way go together, which keeps the file's order.
   */
  private final class Run {
    private final BatchWriter ordinary;

    private final Settings settings;
    private final SerializerWithStringManifest serializer;
    private final Author author;
    private final List<PreparedSubscriber> fresh = new ArrayList<>();
    private final List<RowResult> freshResults = new ArrayList<>();
    private final List<CompletableFuture<Runnable>> notes = new ArrayList<>();
    private final List<Batches.Entry> others = new ArrayList<>();
    private final List<RowResult> results = new ArrayList<>();

    Run(
        BatchWriter ordinary,
        Settings settings,
        SerializerWithStringManifest serializer,
        Author author) {
      this.ordinary = ordinary;

      this.settings = settings;
      this.serializer = serializer;
      this.author = author;
    }

    void take(Batches.Entry entry) {
      Optional<Draft> draft = draftIfNew(entry);
      SealingKey key = SealingKey.fresh();
      Optional<NewSubscriber> created = draft.flatMap(it -> create(entry.id(), it, key));
      if (created.isEmpty()) {
        writeFresh();
        others.add(entry);
      } else if (!others.isEmpty()) {
        // Those rows may take one of this row's identities.
        putOthers();
        take(entry);
      } else {
        PreparedSubscriber prepared = prepare(created.get(), key);
        remember(entry.id(), prepared.identities().keySet());
        fresh.add(prepared);
        feed.ifPresent(sink -> note(sink, created.get()));
        freshResults.add(
            new RowResult.Made(
                new Revised(
                    PutResult.CREATED,
                    draft.orElseThrow().keyStatus(null, draft.orElseThrow().credentials()))));
      }
    }

    List<RowResult> end() {
      writeFresh();
      putOthers();
      return results;
    }

    private Optional<Draft> draftIfNew(Batches.Entry entry) {
      if (entry.stock() || !entry.data().isEmpty() || names.mightContain(logOf(entry.id()))) {
        return Optional.empty();
      }
      try {
        return Optional.of(entry.draft().apply(Optional.empty()))
            .filter(
                draft ->
                    draft.profile().identities().stream().noneMatch(OfflineLoad.this::needsAClaim));
      } catch (InvalidValueException explainedByTheOrdinaryWay) {
        return Optional.empty();
      }
    }

    private void note(ChangeSink sink, NewSubscriber created) {
      List<Stamped> events = created.events();
      notes.add(
          sink.note(
              created.id(),
              SubscriberWriter.FIRST_ENTRY,
              ChangeCollector.ofEntry(
                  created.id(), Subscriber.EMPTY, events, State.after(Subscriber.EMPTY, events))));
    }

    private Optional<NewSubscriber> create(SubscriberId id, Draft draft, SealingKey key) {
      return NewSubscriber.of(
              id,
              draft,
              new Context(scheduler.now(), author, null, settings, 0),
              (number, credentials) -> new Secrets(number, vault.seal(key, id, credentials)),
              scheduler.random())
          .fold(Optional::of, refusal -> Optional.empty());
    }

    private PreparedSubscriber prepare(NewSubscriber created, SealingKey key) {
      SubscriberId id = created.id();
      Provisioned state = State.after(Subscriber.EMPTY, created.events()).provisioning().current();
      Map<String, Serialized> logs = new HashMap<>(Map.of(logOf(id), entryOf(created.events())));
      created
          .groups()
          .forEach(
              (group, event) ->
                  logs.put(
                      EntityKind.GROUP.persistenceId(group.toString()), entryOf(List.of(event))));
      return new PreparedSubscriber(
          id,
          created.revision(),
          state.secrets() == null ? null : vault.wrap(key, id).join(),
          logs,
          state.identities().stream()
              .collect(
                  Collectors.toMap(
                      identity -> identity,
                      identity ->
                          new Directory.Claim(
                              id,
                              created.revision(),
                              state.groupOf(identity).map(Group::id).orElse(null)))),
          state.shared());
    }

    private Serialized entryOf(List<Stamped> events) {
      return Serialized.of(
          new JournalEntry(SubscriberWriter.FIRST_ENTRY, Position.ORIGIN, events), serializer);
    }

    private void writeFresh() {
      if (!fresh.isEmpty()) {
        List<Runnable> confirmations = notes.stream().map(CompletableFuture::join).toList();
        notes.clear();
        writer.write(fresh);
        confirmations.forEach(Runnable::run);
        results.addAll(freshResults);
        freshResults.clear();
        fresh.clear();
      }
    }

    private void putOthers() {
      if (!others.isEmpty()) {
        results.addAll(
            ordinary.put(others.stream().map(OfflineLoad.this::remembering).toList(), author));
        others.clear();
      }
    }
  }

  private boolean needsAClaim(Identity identity) {
    return identity.isWildcard()
        || names.mightContain(identity.key())
        || (identity instanceof Imsi imsi && names.mightContain(new ReplacedSim(imsi).key()));
  }

  /** A row that is refused counts too: the claims that it gives back could hide a plain write. */
  private Batches.Entry remembering(Batches.Entry entry) {
    return entry.with(
        stored -> {
          Draft draft = entry.draft().apply(stored);
          remember(entry.id(), draft.profile().identities());
          return draft;
        });
  }

  private void remember(SubscriberId id, Collection<Identity> identities) {
    names.put(logOf(id));
    identities.forEach(identity -> names.put(identity.key()));
  }

  private static String logOf(SubscriberId id) {
    return EntityKind.SUBSCRIBER.persistenceId(id.toString());
  }
}
