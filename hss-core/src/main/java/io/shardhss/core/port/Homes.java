package io.shardhss.core.port;

import io.shardhss.core.dh.Clientele;
import io.shardhss.core.entity.Done;
import io.shardhss.core.entity.Page;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.identity.PublicIdentity;
import io.shardhss.core.identity.Span;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Keeps the map of Dh, by the names of its rows. */
public interface Homes {
  /** One row. */
  record Home(String name, List<HostName> servers) {}

  CompletableFuture<Optional<List<HostName>>> find(String name);

  /**
   * The wildcards and ranges that cover an identity, the best fit first. One may no longer have its
   * row.
   */
  CompletableFuture<List<String>> spansFor(PublicIdentity identity);

  /** Whether no more spans may share this one's anchor. */
  CompletableFuture<Boolean> isCrowded(Span span);

  CompletableFuture<Done> put(Clientele who, List<HostName> servers);

  CompletableFuture<Done> delete(Clientele who);

  CompletableFuture<Page<Home>> page(String after, int limit);
}
