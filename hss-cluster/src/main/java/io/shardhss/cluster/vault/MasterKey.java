package io.shardhss.cluster.vault;

import io.shardhss.cluster.store.Facts;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.port.CannotStartException;
import java.util.HexFormat;
import java.util.Optional;

/** Finds the key that wraps the subscribers' keys, and makes sure that it is the keyspace's. */
public final class MasterKey {
  private static final String KEY = "master-key";
  private static final String PROOF = "master-key-proof";

  private MasterKey() {}

  /** The configured key, or else one that is generated into the store. */
  public static SealingKey of(Store store, Optional<SealingKey> configured) {
    Facts facts = new Facts(store);
    SealingKey key = configured.orElseGet(() -> generated(facts));
    HexFormat hex = HexFormat.of();
    String proof = facts.establish(PROOF, hex.formatHex(key.seal(new byte[0], PROOF)));
    if (key.open(hex.parseHex(proof), PROOF).isEmpty()) {
      throw new CannotStartException(
          "The setting master-key is not the key that this store was first started with");
    }
    return key;
  }

  private static SealingKey generated(Facts facts) {
    if (facts.find(PROOF).isPresent() && facts.find(KEY).isEmpty()) {
      throw new CannotStartException(
          "This store was first started with a master-key, so that setting is required");
    }
    return SealingKey.parse(
        facts.establish(KEY, HexFormat.of().formatHex(SealingKey.fresh().bytes())));
  }
}
