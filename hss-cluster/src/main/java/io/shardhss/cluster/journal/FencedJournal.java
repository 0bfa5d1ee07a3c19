package io.shardhss.cluster.journal;

import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.List;
import org.apache.pekko.persistence.PersistentRepr;
import org.apache.pekko.persistence.cassandra.journal.CassandraJournal;
import scala.Function1;
import scala.concurrent.Future;
import scala.runtime.BoxedUnit;

/** Pekko's Cassandra journal, replaying only the {@link Lineage}. */
public final class FencedJournal extends CassandraJournal {
  public FencedJournal(Config config, String path) {
    super(config, path);
  }

  @Override
  public Future<BoxedUnit> asyncReplayMessages(
      String persistenceId,
      long from,
      long to,
      long max,
      Function1<PersistentRepr, BoxedUnit> replay) {
    List<PersistentRepr> rows = new ArrayList<>();
    Function1<PersistentRepr, BoxedUnit> collect =
        row -> {
          rows.add(row);
          return BoxedUnit.UNIT;
        };
    // The plugin stops at the first row with the last number, and there may be several.
    return super.asyncReplayMessages(persistenceId, from, to + 1, max, collect)
        .map(
            done -> {
              Lineage.of(rows, row -> (Entry) row.payload()).forEach(replay::apply);
              return done;
            },
            context().dispatcher());
  }
}
