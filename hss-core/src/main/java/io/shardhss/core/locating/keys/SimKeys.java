package io.shardhss.core.locating.keys;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.locating.port.SimTable;
import io.shardhss.core.locating.port.SimTable.SealedSim;
import io.shardhss.core.locating.port.Vault;
import io.shardhss.core.model.async.ClockSkew;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.profile.Sim;
import io.shardhss.core.model.value.Done;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Puts SIMs into the stock's table, and takes them out. Each has a key of its own in the vault. */
public record SimKeys(SimTable table, Vault vault) {
  private static final PrivateIdentity CARD = new PrivateIdentity("sim");

  public CompletableFuture<Optional<Sim>> open(Imsi imsi) {
    return table
        .find(imsi)
        .thenCompose(found -> found.map(this::open).orElse(completedFuture(Optional.empty())));
  }

  public CompletableFuture<Done> put(Sim sim, Instant now) {
    return table
        .find(sim.imsi())
        .thenCompose(
            former -> {
              long number =
                  Math.max(
                      ChronoUnit.MICROS.between(Instant.EPOCH, now),
                      former.map(row -> row.secrets().key() + 1).orElse(0L));
              return vault
                  .sealAnew(SealedSim.owner(sim.imsi()), number, Map.of(CARD, sim.keys()))
                  .thenCompose(
                      secrets ->
                          table.put(new SealedSim(sim.imsi(), sim.iccid(), sim.amf(), secrets)))
                  .thenCompose(done -> former.map(this::remove).orElse(completedFuture(done)));
            });
  }

  public CompletableFuture<Done> remove(SealedSim row) {
    return table
        .remove(row)
        .thenCompose(done -> vault.destroy(SealedSim.owner(row.imsi()), row.secrets().key()));
  }

  /** Removes a SIM that a change has given to a subscriber, unless it was stocked again since. */
  public CompletableFuture<Done> removeSold(Imsi imsi, long revision) {
    long latest = revision + TimeUnit.MICROSECONDS.convert(ClockSkew.MAX);
    return table
        .find(imsi)
        .thenCompose(
            found ->
                found
                    .filter(row -> row.secrets().key() <= latest)
                    .map(this::remove)
                    .orElse(completedFuture(Done.DONE)));
  }

  public CompletableFuture<Optional<Sim>> open(SealedSim row) {
    return vault
        .open(SealedSim.owner(row.imsi()), row.secrets())
        .thenApply(
            all ->
                Optional.ofNullable(all.get(CARD))
                    .map(keys -> new Sim(row.imsi(), row.iccid(), row.amf(), keys)));
  }
}
