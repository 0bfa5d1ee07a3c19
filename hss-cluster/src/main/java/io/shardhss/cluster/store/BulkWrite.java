package io.shardhss.cluster.store;

import com.datastax.oss.driver.api.core.cql.BoundStatement;
import io.shardhss.core.model.value.Done;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Many independent rows, sent as unlogged batches. A request costs more than a small row, on both
 * ends. The batches stay below the sizes at which Cassandra warns, and none of them is atomic.
 */
public final class BulkWrite {
  private static final int ROWS_A_BATCH = 10;
  private static final int BYTES_A_BATCH = 4 << 10;

  private final List<List<BoundStatement>> batches = new ArrayList<>();
  private final Store store;
  private int bytesInLast;

  public BulkWrite(Store store) {
    this.store = store;
  }

  /** A row that is too large for a batch goes alone. */
  public void add(Query insert, @Nullable Object... values) {
    BoundStatement row = insert.bind(values);
    int bytes =
        row.getValues().stream().filter(Objects::nonNull).mapToInt(ByteBuffer::remaining).sum();
    if (batches.isEmpty() || last().size() == ROWS_A_BATCH || bytesInLast + bytes > BYTES_A_BATCH) {
      batches.add(new ArrayList<>());
      bytesInLast = 0;
    }
    last().add(row);
    bytesInLast += bytes;
  }

  /** One step for each batch, which sends it. A step may be repeated. */
  public List<Supplier<CompletableFuture<Done>>> steps() {
    return batches.stream()
        .<Supplier<CompletableFuture<Done>>>map(rows -> () -> Query.runBatch(store.session(), rows))
        .toList();
  }

  private List<BoundStatement> last() {
    return batches.get(batches.size() - 1);
  }
}
