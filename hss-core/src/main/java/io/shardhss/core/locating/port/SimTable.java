package io.shardhss.core.locating.port;

import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.identity.Iccid;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Page;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The rows of the stock. A SIM that a subscriber has is not in stock, even if its row is still
 * here.
 */
public interface SimTable {
  /** The number of its {@code secrets}' key is also the time of the row, in microseconds. */
  record SealedSim(Imsi imsi, @Nullable Iccid iccid, String amf, Secrets secrets) {
    /**
     * The vault keeps the SIM's key under this name. A subscriber with the same id does not clash
     * with it, because keys are also told apart by their numbers.
     */
    public static SubscriberId owner(Imsi imsi) {
      return new SubscriberId("sim:" + imsi);
    }
  }

  CompletableFuture<Optional<SealedSim>> find(Imsi imsi);

  CompletableFuture<Optional<SealedSim>> find(Iccid iccid);

  CompletableFuture<Page<SealedSim>> page(String after, int limit);

  CompletableFuture<Done> put(SealedSim sim);

  /** Removes this row, but no later one for its IMSI. */
  CompletableFuture<Done> remove(SealedSim sim);
}
