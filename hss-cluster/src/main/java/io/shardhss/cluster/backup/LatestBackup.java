package io.shardhss.cluster.backup;

import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.model.async.ClockSkew;
import io.shardhss.core.model.value.Checks;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The instant of the latest backup that its taker has stored. It holds for the whole keyspace. */
public final class LatestBackup {
  private final Query select;
  private final Query raise;
  private final Clock clock;

  public LatestBackup(Store store, Clock clock) {
    this.clock = clock;
    select = store.prepare("SELECT value FROM $.facts WHERE name = 'latest-backup'");
    // With the instant for its timestamp, the latest wins.
    raise =
        store.prepare(
            "UPDATE $.facts USING TIMESTAMP ? SET value = ? WHERE name = 'latest-backup'");
  }

  public CompletableFuture<Optional<Instant>> find() {
    return select.one().thenApply(found -> found.map(row -> row.getString(0)).map(Instant::parse));
  }

  /** Blocks. An instant in the future is refused, because it would hide the lack of backups. */
  public void confirm(Instant at) {
    Checks.require(
        at.isAfter(Instant.EPOCH) && at.isBefore(clock.instant().plus(ClockSkew.MAX)),
        "at must lie between 1970 and now");
    raise.run(Query.timestamp(at), at.toString()).join();
  }
}
