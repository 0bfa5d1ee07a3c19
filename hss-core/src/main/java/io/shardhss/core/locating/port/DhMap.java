package io.shardhss.core.locating.port;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.IdentityPattern;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Page;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Keeps the map of Dh, by the names of its rows. */
public interface DhMap {
  /** One row. */
  record Home(String name, List<HostName> servers) {}

  CompletableFuture<Optional<List<HostName>>> find(String name);

  /**
   * The wildcards and ranges that cover an identity, the best fit first. One may no longer have its
   * row.
   */
  CompletableFuture<List<String>> patternsFor(PublicIdentity identity);

  /** Whether no more patterns may share this one's anchor. */
  CompletableFuture<Boolean> isCrowded(IdentityPattern pattern);

  CompletableFuture<Done> put(DhKey who, List<HostName> servers);

  CompletableFuture<Done> delete(DhKey who);

  CompletableFuture<Page<Home>> page(String after, int limit);
}
