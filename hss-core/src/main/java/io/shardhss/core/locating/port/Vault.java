package io.shardhss.core.locating.port;

import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Done;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * Encrypts a subscriber's credentials under a key of its own, which is kept outside the journal.
 */
public interface Vault {

  /** Seals under a new key, whose number no other has had. */
  CompletableFuture<Secrets> sealAnew(
      SubscriberId owner, long key, Map<PrivateIdentity, Credentials> credentials);

  /** Seals under the key with this number, which is made again if it is gone. */
  CompletableFuture<Secrets> seal(
      SubscriberId owner, long key, Map<PrivateIdentity, Credentials> credentials);

  /** Gives nothing once the key has been destroyed. */
  CompletableFuture<Map<PrivateIdentity, Credentials>> open(SubscriberId owner, Secrets secrets);

  /** Makes whatever was sealed under a key unreadable, in the history too. */
  CompletableFuture<Done> destroy(SubscriberId owner, long key);

  /**
   * The highest {@code AkaSequence.last} of any private identity that is gone. Its card may come
   * back under any name.
   */
  CompletableFuture<Long> floor();

  /** Never lowers it. */
  CompletableFuture<Done> raiseFloor(long last);
}
