package io.shardhss.cluster.vault;

import static java.util.Objects.requireNonNull;

import com.datastax.oss.driver.api.core.cql.Row;
import com.datastax.oss.driver.api.core.data.ByteUtils;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.shardhss.cluster.format.Formats;
import io.shardhss.cluster.store.Query;
import io.shardhss.cluster.store.Store;
import io.shardhss.core.entity.Done;
import io.shardhss.core.identity.PrivateIdentity;
import io.shardhss.core.identity.SubscriberId;
import io.shardhss.core.port.Vault;
import io.shardhss.core.subscriber.Credentials;
import io.shardhss.core.subscriber.Secrets;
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

  private final ObjectMapper cbor = Formats.mapper();
  private final SealingKey master;
  private final Query select;
  private final Query insert;
  private final Query delete;

  public CassandraVault(Store store, SealingKey master) {
    this.master = master;
    select =
        store.prepare("SELECT wrapped FROM $.subscriber_keys WHERE subscriber = ? AND number = ?");
    insert =
        store.prepare(
            "INSERT INTO $.subscriber_keys (subscriber, number, wrapped) VALUES (?, ?, ?)");
    delete = store.prepare("DELETE FROM $.subscriber_keys WHERE subscriber = ? AND number = ?");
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

  private CompletableFuture<Optional<SealingKey>> find(SubscriberId owner, long key) {
    return select.one(owner.name(), key).thenApply(found -> found.map(row -> unwrap(row, owner)));
  }

  private SealingKey unwrap(Row row, SubscriberId owner) {
    byte[] wrapped = ByteUtils.getArray(requireNonNull(row.getByteBuffer(0)));
    return new SealingKey(master.open(wrapped, owner.name()).orElseThrow());
  }

  /** A new key has the revision of its change for a number, so nobody else makes the same one. */
  private CompletableFuture<SealingKey> create(SubscriberId owner, long key) {
    SealingKey own = SealingKey.fresh();
    return insert
        .run(owner.name(), key, ByteBuffer.wrap(master.seal(own.bytes(), owner.name())))
        .thenApply(done -> own);
  }

  private String seal(
      SealingKey own, SubscriberId owner, Map<PrivateIdentity, Credentials> credentials) {
    try {
      byte[] plain = cbor.writerFor(CREDENTIALS).writeValueAsBytes(credentials);
      return Base64.getEncoder().encodeToString(own.seal(plain, owner.name()));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private Map<PrivateIdentity, Credentials> open(
      SealingKey own, SubscriberId owner, String sealed) {
    try {
      return cbor.readValue(
          own.open(Base64.getDecoder().decode(sealed), owner.name()).orElseThrow(), CREDENTIALS);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
