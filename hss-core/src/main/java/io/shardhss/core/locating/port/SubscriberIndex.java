package io.shardhss.core.locating.port;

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

/**
 * Lists subscribers: all of them, and those of each service profile, APN, S-CSCF or MME, and the
 * deleted ones by their identities. Of two writes to one row the later revision wins, and within a
 * revision the removal.
 */
public interface SubscriberIndex {

  CompletableFuture<Done> list(SubscriberId subscriber, long revision, boolean exists);

  CompletableFuture<Page<SubscriberId>> page(String after, int limit);

  CompletableFuture<Page<SubscriberId>> page(SharedName shared, String after, int limit);

  CompletableFuture<Page<SubscriberId>> page(ServingList list, String after, int limit);

  CompletableFuture<Done> list(
      ServingList list, SubscriberId subscriber, long revision, boolean present);

  CompletableFuture<Done> use(
      SharedName shared, SubscriberId subscriber, long revision, boolean uses);

  CompletableFuture<Optional<SubscriberId>> anyUserOf(SharedName shared);

  /** Lists a subscriber under the identities that it had when it was deleted. */
  CompletableFuture<Done> listDeleted(
      SubscriberId subscriber, long revision, List<Identity> identities);

  /** Undoes that, for the deletions up to this revision. */
  CompletableFuture<Done> unlistDeleted(SubscriberId subscriber, long revision);

  /** Some of the subscribers that are listed as deleted under an identity. */
  CompletableFuture<List<SubscriberId>> deletedOwnersOf(Identity identity);

  /** Shows all users of one, some at a time, and waits for each step to end. */
  CompletableFuture<Done> visit(
      SharedName shared, Function<List<SubscriberId>, CompletableFuture<?>> step);
}
