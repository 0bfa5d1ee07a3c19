package io.shardhss.cluster.journal;

import static java.util.Objects.requireNonNullElseGet;
import static java.util.concurrent.CompletableFuture.failedFuture;

import com.typesafe.config.Config;
import io.shardhss.core.model.async.UnavailableException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.persistence.PersistentRepr;
import org.apache.pekko.persistence.cassandra.journal.CassandraJournal;
import scala.Function1;
import scala.concurrent.Future;
import scala.jdk.javaapi.FutureConverters;
import scala.runtime.BoxedUnit;

/**
 * Pekko's Cassandra journal, with a recovery that replays only the {@link Lineage}. The plugin's
 * own recovery knows nothing of epochs: where two owners have written one sequence number, it
 * replays both entries, or stops at the wrong one. It also takes six reads where this takes one.
 * Writing is left to the plugin.
 */
public final class FencedJournal extends CassandraJournal {
  private final JournalStore journal = JournalStore.of(context().system());
  private final Executor dispatcher = context().dispatcher();

  /**
   * Pekko asks for the highest sequence number, and then for the events if there are any. One read
   * answers both, and waits here in between. A later read replaces an earlier one, so a replay
   * never gets entries that were read before its own recovery began.
   */
  private final Map<String, CompletableFuture<List<JournalEntry>>> awaitingReplay =
      new ConcurrentHashMap<>();

  public FencedJournal(Config config, String path) {
    super(config, path);
  }

  @Override
  public Future<Object> asyncReadHighestSequenceNr(String persistenceId, long snapshot) {
    CompletableFuture<List<JournalEntry>> read =
        journal.lineageAfter(persistenceId, snapshot, dispatcher);
    awaitingReplay.put(persistenceId, read);
    return FutureConverters.asScala(
        read.whenComplete(
                (entries, failure) -> {
                  if (failure != null || entries.isEmpty()) {
                    awaitingReplay.remove(persistenceId, read);
                  }
                })
            .<Object>thenApply(
                entries ->
                    entries.isEmpty()
                        ? snapshot
                        : entries.get(entries.size() - 1).position().version()));
  }

  @Override
  public Future<BoxedUnit> asyncReplayMessages(
      String persistenceId,
      long from,
      long to,
      long max,
      Function1<PersistentRepr, BoxedUnit> replay) {
    CompletableFuture<List<JournalEntry>> read =
        requireNonNullElseGet(
            awaitingReplay.remove(persistenceId),
            () -> failedFuture(UnavailableException.nothingHappened("two recoveries overlap")));
    return FutureConverters.asScala(
        read.thenApply(
            entries -> {
              for (JournalEntry entry : entries) {
                replay.apply(
                    PersistentRepr.apply(
                        entry,
                        entry.position().version(),
                        persistenceId,
                        PersistentRepr.Undefined(),
                        false,
                        ActorRef.noSender(),
                        PersistentRepr.Undefined()));
              }
              return BoxedUnit.UNIT;
            }));
  }
}
