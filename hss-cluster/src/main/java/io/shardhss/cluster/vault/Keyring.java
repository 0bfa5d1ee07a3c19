package io.shardhss.cluster.vault;

import static java.util.Objects.requireNonNull;

import com.datastax.oss.driver.api.core.data.ByteUtils;
import io.shardhss.cluster.store.Facts;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.core.model.async.UnavailableException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The master keys of this node, which wrap the subscribers' keys. The store has a proof of the one
 * that is in force, and during a rotation of the former one too.
 */
public final class Keyring {
  /** How old a node's knowledge of the key in force may be. */
  static final Duration STALE = Duration.ofSeconds(1);

  private static final String GENERATED = "master-key";
  private static final String PROOF = "master-key-proof";

  private final Facts facts;
  private final Query select;
  private final Optional<SealingKey> generated;
  private final List<SealingKey> keys;
  private @Nullable CompletableFuture<SealingKey> inForce;
  private long asked;

  /**
   * Fails unless the node has every key that the store needs. The first node decides which that is.
   */
  public Keyring(Store store, MasterKeys given) {
    facts = new Facts(store);
    select = store.prepare("SELECT value FROM $.facts WHERE name = '" + PROOF + "'");
    if (given.current().isEmpty() && facts.find(PROOF).isEmpty()) {
      facts.establish(GENERATED, SealingKey.fresh().hex());
    }
    generated =
        given.current().isPresent()
            ? Optional.empty()
            : facts.find(GENERATED).map(SealingKey::parse);
    keys = Stream.concat(generated.stream(), given.all()).toList();
    if (keys.isEmpty()) {
      throw new CannotStartException(
          "This store has a master-key of your own, so that setting is required");
    }
    List<String> proofs = List.of(facts.establish(PROOF, proof(keys.get(0))).split(","));
    if (!proofs.stream().allMatch(proof -> proven(proof).isPresent())) {
      throw new CannotStartException(
          proofs.size() == 1
              ? "The setting master-key is not the key of this store"
              : "This store is changing its key, and needs the old one as master-key and the new"
                  + " one as next-master-key");
    }
  }

  /** Whether a first start has decided the store's master key. */
  public static boolean isDecided(Store store) {
    return new Facts(store).find(PROOF).isPresent();
  }

  /** Makes a key that of a store which holds no subscribers' keys. */
  public static void install(Store store, SealingKey key) {
    Facts facts = new Facts(store);
    facts.set(PROOF, proof(key));
    facts.set(GENERATED, null);
  }

  /** All that this node has. */
  public List<SealingKey> keys() {
    return keys;
  }

  /** The key that lies in the store itself, if one does. */
  public Optional<SealingKey> generated() {
    return generated;
  }

  /** The key that was in force a moment ago, or later. */
  public synchronized CompletableFuture<SealingKey> inForce() {
    if (inForce == null
        || inForce.isCompletedExceptionally()
        || System.nanoTime() - asked > STALE.toNanos()) {
      asked = System.nanoTime();
      inForce =
          select
              .one()
              .thenApply(
                  row ->
                      proven(requireNonNull(row.orElseThrow().getString(0)).split(",", -1)[0])
                          .orElseThrow(Keyring::lacking));
    }
    return inForce;
  }

  /** A subscriber's key under {@code master}, whichever of this node's keys it was under. */
  ByteBuffer rewrap(ByteBuffer wrapped, String owner, SealingKey master) {
    return wrap(unwrap(wrapped, owner), owner, master);
  }

  static ByteBuffer wrap(SealingKey own, String owner, SealingKey master) {
    return ByteBuffer.wrap(master.seal(own.bytes(), owner));
  }

  SealingKey unwrap(ByteBuffer wrapped, String owner) {
    byte[] bytes = ByteUtils.getArray(wrapped);
    return keys.stream()
        .flatMap(key -> key.open(bytes, owner).stream())
        .findFirst()
        .map(SealingKey::new)
        .orElseThrow(Keyring::lacking);
  }

  /** The key to which a rotation is on its way, if one is. */
  Optional<SealingKey> goal() {
    String[] proofs = facts.find(PROOF).orElseThrow().split(",", -1);
    return proofs.length == 1 ? Optional.empty() : proven(proofs[0]);
  }

  void beginRotation(SealingKey next) {
    String standing = facts.find(PROOF).orElseThrow();
    if (!standing.contains(",") && !proves(standing, next)) {
      facts.replace(PROOF, standing, proof(next) + "," + standing);
    }
  }

  void endRotation(SealingKey next) {
    String standing = facts.find(PROOF).orElseThrow();
    String first = standing.split(",", -1)[0];
    if (proves(first, next)) {
      facts.replace(PROOF, standing, first);
      facts.set(GENERATED, null);
    }
  }

  private Optional<SealingKey> proven(String proof) {
    return keys.stream().filter(key -> proves(proof, key)).findFirst();
  }

  private static boolean proves(String proof, SealingKey key) {
    return key.open(HexFormat.of().parseHex(proof), PROOF).isPresent();
  }

  private static String proof(SealingKey key) {
    return HexFormat.of().formatHex(key.seal(new byte[0], PROOF));
  }

  private static UnavailableException lacking() {
    return UnavailableException.nothingHappened("this node lacks the store's new master key");
  }
}
