package io.shardhss.core.locating.port;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.LocationRequest;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.network.Terminal;
import java.util.concurrent.CompletableFuture;

/** The way to the serving nodes that the HSS does not speak to itself. */
public interface Gateway {
  Gateway NONE = question -> completedFuture(NetworkState.NOTHING);

  /** What a node is asked for. */
  enum Want {
    LOCATION,
    STATE,
    TADS,
    CSRN
  }

  /** A question for a device's node in one domain. */
  record Question(Terminal terminal, Want want, Domain domain, LocationRequest how) {}

  /**
   * Gives what has been learnt, which may be nothing. Ends within a deadline, and never
   * exceptionally.
   */
  CompletableFuture<NetworkState> ask(Question question);
}
