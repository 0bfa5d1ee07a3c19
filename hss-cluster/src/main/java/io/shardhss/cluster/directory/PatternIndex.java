package io.shardhss.cluster.directory;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.model.identity.Anchor;
import io.shardhss.core.model.identity.IdentityPattern;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.value.Done;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * Finds the wildcards and ranges that may cover an identity with one read, however many there are.
 */
final class PatternIndex {
  /** Compiling a wildcard costs far more than matching it. */
  private static final int COMPILED = 4 * IdentityPattern.MAX_PER_ANCHOR;

  private final String purpose;
  private final LoadingCache<String, IdentityPattern> patterns;
  private final Query insert;
  private final Query delete;
  private final Query select;

  /** {@code purpose} keeps the indexes in the one table apart. */
  PatternIndex(Store store, String purpose, Function<String, IdentityPattern> parser) {
    patterns =
        Caffeine.newBuilder().maximumSize(COMPILED).executor(Runnable::run).build(parser::apply);
    this.purpose = purpose;
    String row = " WHERE purpose = ? AND scope = ? AND anchor = ? AND name = ? AND owner = ?";
    insert = store.prepare("UPDATE $.spans USING TIMESTAMP ? SET present = true" + row);
    delete = store.prepare("DELETE FROM $.spans USING TIMESTAMP ?" + row);
    select =
        store.prepare("SELECT name FROM $.spans WHERE purpose = ? AND scope = ? AND anchor IN ?");
  }

  /** Of two writes for one owner the later revision wins, and within a revision the removal. */
  CompletableFuture<Done> write(
      IdentityPattern pattern, String owner, long revision, boolean present) {
    Anchor anchor = pattern.anchor();
    return (present ? insert : delete)
        .run(revision, purpose, anchor.scope(), anchor.text(), pattern.name(), owner);
  }

  /** The names of the patterns that cover an identity, the best fit first. */
  CompletableFuture<List<String>> covering(PublicIdentity identity) {
    return names(Anchor.all(identity))
        .thenApply(names -> IdentityPattern.covering(identity, names.stream().map(patterns::get)));
  }

  CompletableFuture<Boolean> isCrowded(IdentityPattern pattern) {
    return names(List.of(pattern.anchor()))
        .thenApply(names -> names.size() >= IdentityPattern.MAX_PER_ANCHOR);
  }

  private CompletableFuture<List<String>> names(List<Anchor> anchors) {
    return select
        .all(purpose, anchors.get(0).scope(), anchors.stream().map(Anchor::text).toList())
        .thenApply(
            rows -> rows.stream().map(row -> requireNonNull(row.getString(0))).distinct().toList());
  }
}
