package io.shardhss.core.locating.port;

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

/** Finds the owner of an identity. Its writes are atomic, so an identity has one owner at most. */
public interface Directory {

  /**
   * A subscriber's hold on an identity.
   *
   * @param revision that of the change that wrote it
   * @param group present for a public identity
   */
  record Claim(SubscriberId subscriber, long revision, @Nullable GroupId group) {}

  /**
   * The claim, which may come from a cache and be outdated. An empty result always comes from the
   * store.
   */
  CompletableFuture<Optional<Claim>> guess(Identity identity);

  /** The claim as it is now. */
  CompletableFuture<Optional<Claim>> find(Identity identity);

  /** The wildcards that cover an identity, the best fit first. One may no longer be claimed. */
  CompletableFuture<List<PublicIdentity>> wildcardsFor(PublicIdentity identity);

  /** Whether no more wildcards may share this one's anchor. */
  CompletableFuture<Boolean> isCrowded(Wildcard wildcard);

  /** Claims a free identity. Gives the claim that stands afterwards. */
  CompletableFuture<Claim> claim(Identity identity, Claim claim);

  /** Replaces a claim, if it still is {@code expected}. */
  CompletableFuture<Boolean> replace(Identity identity, Claim expected, Claim claim);

  /** Frees an identity, if the subscriber claimed it with this revision or an earlier one. */
  CompletableFuture<Done> release(Identity identity, SubscriberId subscriber, long revision);
}
