package io.shardhss.cluster.directory;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.datastax.oss.driver.api.core.cql.Row;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.shardhss.cluster.store.BulkWrite;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.locating.port.Directory;
import io.shardhss.core.locating.port.Directory.Claim;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.identity.Wildcard;
import io.shardhss.core.model.value.Done;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Rows that are claimed with lightweight transactions, behind a bounded cache. */
public final class CassandraDirectory implements Directory {
  private final Cache<Identity, Claim> cache;
  private final PatternIndex wildcards;
  private final Query select;
  private final Query insert;
  private final Query insertUnguarded;
  private final Query update;
  private final Query delete;

  public CassandraDirectory(Store store, long cacheSize) {
    cache = Caffeine.newBuilder().maximumSize(cacheSize).executor(Runnable::run).build();
    wildcards = new PatternIndex(store, "directory", uri -> new Wildcard(new PublicIdentity(uri)));
    select =
        store.prepare(
            "SELECT subscriber, revision, alias_group FROM $.directory WHERE identity = ?");
    insert =
        store.prepare(
            "INSERT INTO $.directory (identity, subscriber, revision, alias_group) VALUES (?, ?, ?,"
                + " ?) IF NOT EXISTS");
    insertUnguarded =
        store.prepare(
            "INSERT INTO $.directory (identity, subscriber, revision, alias_group) VALUES (?, ?, ?,"
                + " ?) USING TIMESTAMP ?");
    update =
        store.prepare(
            "UPDATE $.directory SET subscriber = ?, revision = ?, alias_group = ? WHERE identity ="
                + " ? IF subscriber = ? AND revision = ?");
    delete =
        store.prepare(
            "DELETE FROM $.directory WHERE identity = ? IF subscriber = ? AND revision <= ?");
  }

  @Override
  public CompletableFuture<Optional<Claim>> guess(Identity identity) {
    Claim known = cache.getIfPresent(identity);
    return known == null ? find(identity) : completedFuture(Optional.of(known));
  }

  @Override
  public CompletableFuture<Optional<Claim>> find(Identity identity) {
    return select
        .one(identity.key())
        .thenApply(
            row -> {
              Optional<Claim> found = row.map(CassandraDirectory::claimIn);
              found.ifPresentOrElse(
                  claim -> cache.put(identity, claim), () -> cache.invalidate(identity));
              return found;
            });
  }

  @Override
  public CompletableFuture<List<PublicIdentity>> wildcardsFor(PublicIdentity identity) {
    return wildcards
        .covering(identity)
        .thenApply(names -> names.stream().map(PublicIdentity::new).toList());
  }

  @Override
  public CompletableFuture<Boolean> isCrowded(Wildcard wildcard) {
    return wildcards.isCrowded(wildcard);
  }

  /** A wildcard is indexed before it is claimed. */
  @Override
  public CompletableFuture<Claim> claim(Identity identity, Claim claim) {
    return index(identity, claim.subscriber(), claim.revision(), true)
        .thenCompose(
            done ->
                insert.one(
                    identity.key(), claim.subscriber().name(), claim.revision(), group(claim)))
        .thenApply(Optional::orElseThrow)
        .thenApply(row -> row.getBoolean("[applied]") ? claim : claimIn(row));
  }

  /** Enters a free identity without a transaction, while no node runs. It may not be a wildcard. */
  public void addTo(BulkWrite bulk, Identity identity, Claim claim) {
    bulk.add(
        insertUnguarded,
        identity.key(),
        claim.subscriber().name(),
        claim.revision(),
        group(claim),
        claim.revision());
  }

  @Override
  public CompletableFuture<Boolean> replace(Identity identity, Claim expected, Claim claim) {
    cache.invalidate(identity);
    return update.attempt(
        claim.subscriber().name(),
        claim.revision(),
        group(claim),
        identity.key(),
        expected.subscriber().name(),
        expected.revision());
  }

  @Override
  public CompletableFuture<Done> release(
      Identity identity, SubscriberId subscriber, long revision) {
    cache.invalidate(identity);
    return delete
        .run(identity.key(), subscriber.name(), revision)
        .thenCompose(done -> index(identity, subscriber, revision, false));
  }

  private CompletableFuture<Done> index(
      Identity identity, SubscriberId owner, long revision, boolean present) {
    return identity instanceof PublicIdentity uri && uri.isWildcard()
        ? wildcards.write(new Wildcard(uri), owner.name(), revision, present)
        : completedFuture(Done.DONE);
  }

  private static @Nullable String group(Claim claim) {
    return claim.group() == null ? null : claim.group().name();
  }

  private static Claim claimIn(Row row) {
    String group = row.getString("alias_group");
    return new Claim(
        new SubscriberId(requireNonNull(row.getString("subscriber"))),
        row.getLong("revision"),
        group == null ? null : new GroupId(group));
  }
}
