package io.shardhss.core.simulation;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.locating.port.SimTable;
import io.shardhss.core.locating.port.SimTable.SealedSim;
import io.shardhss.core.model.identity.Iccid;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Page;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The workload gives every card its keys itself. */
final class EmptyStock implements SimTable {
  @Override
  public CompletableFuture<Optional<SealedSim>> find(Imsi imsi) {
    return completedFuture(Optional.empty());
  }

  @Override
  public CompletableFuture<Optional<SealedSim>> find(Iccid iccid) {
    return completedFuture(Optional.empty());
  }

  @Override
  public CompletableFuture<Page<SealedSim>> page(String after, int limit) {
    return completedFuture(new Page<>(List.of(), null));
  }

  @Override
  public CompletableFuture<Done> put(SealedSim sim) {
    throw new UnsupportedOperationException("the workload stocks no SIM");
  }

  @Override
  public CompletableFuture<Done> remove(SealedSim sim) {
    throw new UnsupportedOperationException("the workload stocks no SIM");
  }
}
