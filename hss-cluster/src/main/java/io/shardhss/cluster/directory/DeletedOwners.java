package io.shardhss.cluster.directory;

import static java.util.Objects.requireNonNull;

import io.shardhss.cluster.store.Query;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Done;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Who had an identity when they were deleted. Each identity has a list of such subscribers. Each of
 * those has a list of its identities, by which its rows are found again. Both are short, and so
 * have one bucket. The queries are those of {@link CassandraSubscriberIndex}.
 */
record DeletedOwners(Query insert, Query delete, Query select) {
  /** These names are stored. No name of a service profile has a control character. */
  private static final String OWNERS_OF = "deleted-owners\t";

  private static final String IDENTITIES_OF = "deleted-identities\t";
  private static final int BUCKET = 0;
  private static final int MAX_OWNERS = 20;

  /** A subscriber's own row is written first and removed last, so no other is ever out of reach. */
  CompletableFuture<Done> add(SubscriberId id, long revision, List<Identity> identities) {
    return Futures.each(
        identities,
        identity ->
            insert
                .run(IDENTITIES_OF + id.name(), BUCKET, identity.key(), revision)
                .thenCompose(
                    done -> insert.run(OWNERS_OF + identity.key(), BUCKET, id.name(), revision)));
  }

  CompletableFuture<Done> remove(SubscriberId id, long revision) {
    String own = IDENTITIES_OF + id.name();
    return read(own, Integer.MAX_VALUE)
        .thenCompose(
            keys ->
                Futures.each(
                    keys,
                    key ->
                        delete
                            .run(revision, OWNERS_OF + key, BUCKET, id.name())
                            .thenCompose(done -> delete.run(revision, own, BUCKET, key))));
  }

  CompletableFuture<List<SubscriberId>> of(Identity identity) {
    return read(OWNERS_OF + identity.key(), MAX_OWNERS)
        .thenApply(names -> names.stream().map(SubscriberId::new).toList());
  }

  private CompletableFuture<List<String>> read(String list, int limit) {
    return select
        .all(list, BUCKET, "", limit)
        .thenApply(rows -> rows.stream().map(row -> requireNonNull(row.getString(0))).toList());
  }
}
