package io.shardhss.cluster.vault;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.datastax.oss.driver.api.core.data.ByteUtils;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.shardhss.cluster.format.Formats;
import io.shardhss.cluster.store.BulkWrite;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.locating.port.Vault;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Done;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Keeps each subscriber's key in a table of its own, wrapped by the master key. */
public final class CassandraVault implements Vault {
  private static final TypeReference<Map<PrivateIdentity, Credentials>> CREDENTIALS =
      new TypeReference<>() {};

  private static final ObjectMapper CBOR = Formats.mapper();

  private final Keyring keyring;
  private final Query select;
  private final Query insert;
  private final Query delete;
  private final Query selectFloor;
  private final Query raiseFloor;

  public CassandraVault(Store store, Keyring keyring) {
    this.keyring = keyring;
    selectFloor = store.prepare("SELECT value FROM $.facts WHERE name = 'sequence-floor'");
    // With the value for its timestamp, the highest wins.
    raiseFloor =
        store.prepare(
            "UPDATE $.facts USING TIMESTAMP ? SET value = ? WHERE name = 'sequence-floor'");
    select =
        store.prepare("SELECT wrapped FROM $.subscriber_keys WHERE subscriber = ? AND number = ?");
    insert =
        store.prepare(
            "INSERT INTO $.subscriber_keys (subscriber, number, wrapped) VALUES (?, ?, ?)");
    delete = store.prepare("DELETE FROM $.subscriber_keys WHERE subscriber = ? AND number = ?");
  }

  @Override
  public CompletableFuture<Secrets> sealAnew(
      SubscriberId owner, long key, Map<PrivateIdentity, Credentials> credentials) {
    return create(owner, key).thenApply(own -> new Secrets(key, seal(own, owner, credentials)));
  }

  @Override
  public CompletableFuture<Secrets> seal(
      SubscriberId owner, long key, Map<PrivateIdentity, Credentials> credentials) {
    return find(owner, key)
        .thenCompose(
            found ->
                found.map(CompletableFuture::completedFuture).orElseGet(() -> create(owner, key)))
        .thenApply(own -> new Secrets(key, seal(own, owner, credentials)));
  }

  @Override
  public CompletableFuture<Map<PrivateIdentity, Credentials>> open(
      SubscriberId owner, Secrets secrets) {
    return find(owner, secrets.key())
        .thenApply(found -> found.map(own -> open(own, owner, secrets.sealed())).orElse(Map.of()));
  }

  @Override
  public CompletableFuture<Done> destroy(SubscriberId owner, long key) {
    return delete.run(owner.name(), key);
  }

  @Override
  public CompletableFuture<Long> floor() {
    return selectFloor
        .one()
        .thenApply(found -> found.map(row -> row.getString(0)).map(Long::valueOf).orElse(0L));
  }

  @Override
  public CompletableFuture<Done> raiseFloor(long last) {
    return raiseFloor.run(last, Long.toString(last));
  }

  /** A subscriber's key, wrapped by {@code master}. */
  public CompletableFuture<Optional<ByteBuffer>> export(
      SubscriberId owner, long key, SealingKey master) {
    return find(owner, key)
        .thenApply(found -> found.map(own -> Keyring.wrap(own, owner.name(), master)));
  }

  public CompletableFuture<Done> store(SubscriberId owner, long key, ByteBuffer wrapped) {
    return insert.run(owner.name(), key, wrapped);
  }

  public void addTo(BulkWrite bulk, SubscriberId owner, long key, ByteBuffer wrapped) {
    bulk.add(insert, owner.name(), key, wrapped);
  }

  private CompletableFuture<Optional<SealingKey>> find(SubscriberId owner, long key) {
    return select
        .one(owner.name(), key)
        .thenApply(
            found ->
                found.map(
                    row -> keyring.unwrap(requireNonNull(row.getByteBuffer(0)), owner.name())));
  }

  /** A new key has the revision of its change for a number, so nobody else makes the same one. */
  private CompletableFuture<SealingKey> create(SubscriberId owner, long key) {
    SealingKey own = SealingKey.fresh();
    return keyring
        .inForce()
        .thenCompose(master -> keep(owner, key, own, master))
        .thenApply(done -> own);
  }

  /** A rotation may have passed the row by before it was written, and is then seen here. */
  private CompletableFuture<Done> keep(
      SubscriberId owner, long key, SealingKey own, SealingKey master) {
    return store(owner, key, Keyring.wrap(own, owner.name(), master))
        .thenCompose(done -> keyring.inForce())
        .thenCompose(
            latest ->
                latest.equals(master) ? completedFuture(Done.DONE) : keep(owner, key, own, latest));
  }

  /** A new subscriber's key, as {@link #store} takes it. No rotation may be begun meanwhile. */
  public CompletableFuture<ByteBuffer> wrap(SealingKey own, SubscriberId owner) {
    return keyring.inForce().thenApply(master -> Keyring.wrap(own, owner.name(), master));
  }

  public String seal(
      SealingKey own, SubscriberId owner, Map<PrivateIdentity, Credentials> credentials) {
    try {
      byte[] plain = CBOR.writerFor(CREDENTIALS).writeValueAsBytes(credentials);
      return Base64.getEncoder().encodeToString(own.seal(plain, owner.name()));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Opens secrets without a store, with their key as {@link #export} gave it. */
  public static Map<PrivateIdentity, Credentials> open(
      SealingKey master, ByteBuffer wrapped, SubscriberId owner, Secrets secrets) {
    return open(
        new SealingKey(master.open(ByteUtils.getArray(wrapped), owner.name()).orElseThrow()),
        owner,
        secrets.sealed());
  }

  private static Map<PrivateIdentity, Credentials> open(
      SealingKey own, SubscriberId owner, String sealed) {
    try {
      return CBOR.readValue(
          own.open(Base64.getDecoder().decode(sealed), owner.name()).orElseThrow(), CREDENTIALS);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
