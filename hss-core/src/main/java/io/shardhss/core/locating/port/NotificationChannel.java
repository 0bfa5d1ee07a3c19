package io.shardhss.core.locating.port;

import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.Probe;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** The way out to the peers: this node's Diameter connections. */
public interface NotificationChannel {
  /** How long a server may take to answer. */
  Duration TIMEOUT = Duration.ofSeconds(10);

  /** What came of a notification (TS 29.328 table 6.1.4.1.1). */
  enum Verdict {
    DELIVERED,
    /** The server does not know the identity, and wants to hear no more of it. */
    USER_UNKNOWN,
    /** An S-CSCF cannot take the profile. */
    UNFIT,
    /** An S-CSCF has kept the user of an RTR, for an emergency registration. */
    EMERGENCY,
    /** Any other permanent failure: sending it again would not help. */
    REJECTED,
    /** Silence, or a failure that may pass. */
    FAILED,
    /** No connection leads to the server. */
    UNREACHABLE
  }

  Set<HostName> connected();

  /** Calls {@code listener} whenever a peer has connected or has gone. */
  void onChange(Runnable listener);

  /** Sends to the server itself or to a relay. Ends in time, and never exceptionally. */
  CompletableFuture<Verdict> send(HostName peer, Notification notification);

  /**
   * Gives what an MME or an SGSN answers, if that is a success in time. Never ends exceptionally.
   */
  CompletableFuture<Optional<Attachment>> probe(HostName peer, Probe probe);
}
