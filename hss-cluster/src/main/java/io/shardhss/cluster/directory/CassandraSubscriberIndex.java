package io.shardhss.cluster.directory;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.cluster.store.BulkWrite;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.locating.port.SubscriberIndex;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.network.ServingList;
import io.shardhss.core.model.settings.SharedName;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Page;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;

/** Lists that are spread over buckets. A change's revision is the timestamp of its rows. */
public final class CassandraSubscriberIndex implements SubscriberIndex {
  private static final int BUCKETS = Buckets.COUNT;

  /**
   * Release 8fb5089 wrote its rows into the first buckets. They stay there until they are deleted.
   */
  private static final int FORMER_BUCKETS = 32;

  /**
   * The list of all subscribers. Any other is named for a service profile or an APN, and is not
   * empty.
   */
  private static final String EVERYBODY = "";

  private static final int VISITED_AT_ONCE = 32;

  private final DeletedOwners deletedOwners;
  private final Query insert;
  private final Query delete;
  private final Query select;
  private final Query selectOne;

  public CassandraSubscriberIndex(Store store) {
    insert =
        store.prepare(
            "INSERT INTO $.subscriber_lists (list, bucket, subscriber) VALUES (:l, :b, :s) USING"
                + " TIMESTAMP :t");
    delete =
        store.prepare(
            "DELETE FROM $.subscriber_lists USING TIMESTAMP ? WHERE list = ? AND bucket = ? AND"
                + " subscriber = ?");
    selectOne =
        store.prepare(
            "SELECT subscriber FROM $.subscriber_lists WHERE list = ? AND bucket = ? AND subscriber"
                + " = ?");
    select =
        store.prepare(
            "SELECT subscriber FROM $.subscriber_lists WHERE list = ? AND bucket = ? AND subscriber"
                + " > ? LIMIT ?");
    deletedOwners = new DeletedOwners(insert, delete, select);
  }

  @Override
  public CompletableFuture<Done> list(SubscriberId subscriber, long revision, boolean exists) {
    return write(EVERYBODY, subscriber, revision, exists);
  }

  @Override
  public CompletableFuture<Page<SubscriberId>> page(String after, int limit) {
    return buckets(EVERYBODY).page(after, limit);
  }

  @Override
  public CompletableFuture<Page<SubscriberId>> page(SharedName shared, String after, int limit) {
    return buckets(shared.key()).page(after, limit);
  }

  @Override
  public CompletableFuture<Page<SubscriberId>> page(ServingList list, String after, int limit) {
    return buckets(list.key()).page(after, limit);
  }

  @Override
  public CompletableFuture<Done> list(
      ServingList list, SubscriberId subscriber, long revision, boolean present) {
    return write(list.key(), subscriber, revision, present);
  }

  @Override
  public CompletableFuture<Done> use(
      SharedName shared, SubscriberId subscriber, long revision, boolean uses) {
    return write(shared.key(), subscriber, revision, uses);
  }

  /** Lists a new subscriber, also as a user of its service profiles and APNs. */
  public void addTo(BulkWrite bulk, SubscriberId subscriber, long revision, List<SharedName> used) {
    Stream.concat(Stream.of(EVERYBODY), used.stream().map(SharedName::key))
        .forEach(
            list ->
                bulk.add(insert, list, subscriber.slot() % BUCKETS, subscriber.name(), revision));
  }

  @Override
  public CompletableFuture<Optional<SubscriberId>> anyUserOf(SharedName shared) {
    return buckets(shared.key())
        .read("", 1)
        .thenApply(buckets -> buckets.stream().flatMap(List::stream).findFirst());
  }

  @Override
  public CompletableFuture<Done> visit(
      SharedName shared, Function<List<SubscriberId>, CompletableFuture<?>> step) {
    CompletableFuture<Done> done = new CompletableFuture<>();
    visit(shared.key(), 0, "", step, done);
    return done;
  }

  @Override
  public CompletableFuture<Done> listDeleted(
      SubscriberId subscriber, long revision, List<Identity> identities) {
    return deletedOwners.add(subscriber, revision, identities);
  }

  @Override
  public CompletableFuture<Done> unlistDeleted(SubscriberId subscriber, long revision) {
    return deletedOwners.remove(subscriber, revision);
  }

  @Override
  public CompletableFuture<List<SubscriberId>> deletedOwnersOf(Identity identity) {
    return deletedOwners.of(identity);
  }

  /** Completing {@code done} by hand keeps a long list from becoming a long chain of futures. */
  private void visit(
      String list,
      int bucket,
      String after,
      Function<List<SubscriberId>, CompletableFuture<?>> step,
      CompletableFuture<Done> done) {
    if (bucket == BUCKETS) {
      done.complete(Done.DONE);
      return;
    }
    read(list, bucket, after, VISITED_AT_ONCE)
        .thenCompose(some -> step.apply(some).thenApply(ended -> some))
        .whenComplete(
            (some, failure) -> {
              if (failure != null) {
                done.completeExceptionally(failure);
              } else if (some.size() < VISITED_AT_ONCE) {
                visit(list, bucket + 1, "", step, done);
              } else {
                visit(list, bucket, some.get(VISITED_AT_ONCE - 1).name(), step, done);
              }
            });
  }

  private CompletableFuture<Done> write(
      String list, SubscriberId subscriber, long revision, boolean present) {
    int bucket = subscriber.slot() % BUCKETS;
    return present
        ? insert.run(list, bucket, subscriber.name(), revision)
        : delete
            .run(revision, list, bucket, subscriber.name())
            .thenCompose(done -> deleteFormer(list, subscriber, revision));
  }

  /** It looks first, since needless tombstones would gather in the few former buckets. */
  private CompletableFuture<Done> deleteFormer(
      String list, SubscriberId subscriber, long revision) {
    int bucket = subscriber.slot() % FORMER_BUCKETS;
    return selectOne
        .one(list, bucket, subscriber.name())
        .thenCompose(
            row ->
                row.isPresent()
                    ? delete.run(revision, list, bucket, subscriber.name())
                    : completedFuture(Done.DONE));
  }

  private Buckets<SubscriberId> buckets(String list) {
    return new Buckets<>(
        (bucket, after, limit) -> read(list, bucket, after, limit), SubscriberId::name);
  }

  private CompletableFuture<List<SubscriberId>> read(
      String list, int bucket, String after, int limit) {
    return select
        .all(list, bucket, after, limit)
        .thenApply(
            rows ->
                rows.stream()
                    .map(row -> new SubscriberId(requireNonNull(row.getString(0))))
                    .toList());
  }
}
