package io.shardhss.core.port;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.network.Domain;
import io.shardhss.core.network.Locating;
import io.shardhss.core.network.Network;
import io.shardhss.core.network.Terminal;
import java.util.concurrent.CompletableFuture;

/** The way to the serving nodes that the HSS does not speak to itself. */
public interface Gateway {
  Gateway NONE = question -> completedFuture(Network.NOTHING);

  /** What a node is asked for. */
  enum Want {
    LOCATION,
    STATE,
    TADS,
    CSRN
  }

  /** A question for a device's node in one domain. */
  record Question(Terminal terminal, Want want, Domain domain, Locating how) {}

  /**
   * Gives what has been learnt, which may be nothing. Ends within a deadline, and never
   * exceptionally.
   */
  CompletableFuture<Network> ask(Question question);
}
