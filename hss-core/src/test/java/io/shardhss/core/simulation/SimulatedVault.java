package io.shardhss.core.simulation;

import static io.shardhss.core.simulation.NodeProcess.Effect.READ;
import static io.shardhss.core.simulation.NodeProcess.Effect.REPEATABLE_WRITE;
import static io.shardhss.core.simulation.NodeProcess.Effect.WRITE;

import io.shardhss.core.locating.port.Vault;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Done;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** One node's way to the subscribers' keys. */
record SimulatedVault(SimulatedTables tables, NodeProcess process) implements Vault {
  @Override
  public CompletableFuture<Secrets> sealAnew(
      SubscriberId owner, long key, Map<PrivateIdentity, Credentials> credentials) {
    return seal(owner, key, credentials);
  }

  @Override
  public CompletableFuture<Secrets> seal(
      SubscriberId owner, long key, Map<PrivateIdentity, Credentials> credentials) {
    return process.store(
        WRITE,
        () -> {
          tables.keys.add(new SimulatedTables.Key(owner, key));
          tables.sealed.add(credentials);
          return new Secrets(key, Integer.toString(tables.sealed.size() - 1));
        });
  }

  @Override
  public CompletableFuture<Map<PrivateIdentity, Credentials>> open(
      SubscriberId owner, Secrets secrets) {
    return process.store(
        READ,
        () ->
            tables.keys.contains(new SimulatedTables.Key(owner, secrets.key()))
                ? tables.sealed.get(Integer.parseInt(secrets.sealed()))
                : Map.of());
  }

  @Override
  public CompletableFuture<Done> destroy(SubscriberId owner, long key) {
    return write(() -> tables.keys.remove(new SimulatedTables.Key(owner, key)));
  }

  @Override
  public CompletableFuture<Long> floor() {
    return process.store(READ, () -> tables.sequenceFloor);
  }

  @Override
  public CompletableFuture<Done> raiseFloor(long last) {
    return write(() -> tables.sequenceFloor = Math.max(tables.sequenceFloor, last));
  }

  private CompletableFuture<Done> write(Runnable statement) {
    return process.store(
        REPEATABLE_WRITE,
        () -> {
          statement.run();
          return Done.DONE;
        });
  }
}
