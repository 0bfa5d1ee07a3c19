package io.shardhss.server.node;

import io.shardhss.core.locating.Locator;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.procedure.trace.Tracing;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Whose identities a trace covers. */
record TracedOwners(Locator locator, Entities entities) implements Tracing.Owners {
  @Override
  public CompletableFuture<List<Identity>> identitiesOfOwner(Identity identity) {
    return locator
        .identify(identity, true)
        .thenApply(
            found -> found.fold(owner -> owner.provisioned().identities(), unknown -> List.of()));
  }

  @Override
  public CompletableFuture<List<Identity>> identitiesOf(SubscriberId id) {
    return entities.inspect(id).thenApply(state -> state.current().identities());
  }
}
