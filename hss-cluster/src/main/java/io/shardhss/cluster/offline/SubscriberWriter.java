package io.shardhss.cluster.offline;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Lists;
import io.shardhss.cluster.directory.CassandraDirectory;
import io.shardhss.cluster.directory.CassandraSubscriberIndex;
import io.shardhss.cluster.format.Formats;
import io.shardhss.cluster.journal.Epoch;
import io.shardhss.cluster.journal.JournalTables;
import io.shardhss.cluster.journal.MessageTable;
import io.shardhss.cluster.journal.Position;
import io.shardhss.cluster.store.BulkWrite;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.cluster.vault.CassandraVault;
import io.shardhss.core.model.async.Backoff;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.identity.SubscriberId;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * Writes new subscribers straight into the tables. Each batch is first stored whole in one row, so
 * the next run finishes a batch that a crash has cut short. Its methods block.
 */
final class SubscriberWriter {
  /** It comes before every term of a shard. */
  static final Position FIRST_ENTRY = new Position(new Epoch(0, 1), 1);

  private static final TypeReference<List<PreparedSubscriber>> BATCH = new TypeReference<>() {};
  private static final int BATCHES_AT_ONCE = 256;

  /** Cassandra refuses a write of over 16 MiB. */
  private static final int MAX_STORED_BYTES = 4 << 20;

  private static final int ATTEMPTS = 5;

  private final ObjectMapper cbor = Formats.mapper();
  private final Store store;
  private final MessageTable messages;
  private final CassandraDirectory directory;
  private final CassandraSubscriberIndex index;
  private final CassandraVault vault;
  private final Query selectBatch;
  private final Query storeBatch;

  SubscriberWriter(Store store, CassandraVault vault) {
    this.store = store;
    this.vault = vault;
    messages = new JournalTables(store).messages();
    directory = new CassandraDirectory(store, 0);
    index = new CassandraSubscriberIndex(store);
    selectBatch = store.prepare("SELECT value FROM $.facts WHERE name = 'import-batch'");
    storeBatch = store.prepare("UPDATE $.facts SET value = ? WHERE name = 'import-batch'");
  }

  void write(List<PreparedSubscriber> batch) {
    try {
      String stored =
          Base64.getEncoder().encodeToString(cbor.writerFor(BATCH).writeValueAsBytes(batch));
      if (stored.length() > MAX_STORED_BYTES && batch.size() > 1) {
        Lists.partition(batch, (batch.size() + 1) / 2).forEach(this::write);
      } else {
        retrying(() -> storeBatch.run(stored)).join();
        finish(batch);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Finishes the batch that was cut short, if one was. */
  void resume() {
    Optional<String> stored = retrying(selectBatch::one).join().map(row -> row.getString(0));
    try {
      if (stored.isPresent()) {
        finish(cbor.readValue(Base64.getDecoder().decode(stored.get()), BATCH));
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private void finish(List<PreparedSubscriber> batch) {
    BulkWrite bulk = new BulkWrite(store);
    batch.forEach(subscriber -> addTo(bulk, subscriber));
    Lists.partition(bulk.steps(), BATCHES_AT_ONCE)
        .forEach(some -> Futures.all(some, SubscriberWriter::retrying).join());
    retrying(() -> storeBatch.run((Object) null)).join();
  }

  private void addTo(BulkWrite bulk, PreparedSubscriber subscriber) {
    SubscriberId id = subscriber.id();
    long revision = subscriber.revision();
    subscriber
        .logs()
        .forEach(
            (log, entry) ->
                messages.addTo(bulk, log, new MessageTable.Copy(FIRST_ENTRY, entry, revision)));
    subscriber.identities().forEach((identity, claim) -> directory.addTo(bulk, identity, claim));
    index.addTo(bulk, id, revision, subscriber.shared());
    Optional.ofNullable(subscriber.wrappedKey())
        .ifPresent(key -> vault.addTo(bulk, id, revision, key));
  }

  private static <T> CompletableFuture<T> retrying(Supplier<CompletableFuture<T>> step) {
    return Backoff.upTo(ATTEMPTS, Duration.ofSeconds(1), Scheduler.of(Clock.systemUTC()))
        .retryAsync(step);
  }
}
