package io.shardhss.diameter.server;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.diameter.peer.Connection;
import io.shardhss.diameter.transport.RemoteEnd;
import io.shardhss.diameter.wire.RejectedException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the open connections, accepted or dialled, to the settings as those change. */
final class ConnectionRevalidation {
  private static final Logger LOG = LoggerFactory.getLogger(ConnectionRevalidation.class);

  private final Peers peers;
  private final PeerAuthorization authorization;
  private final Set<Entry> entries = ConcurrentHashMap.newKeySet();

  private record Entry(HostName host, RemoteEnd remote, Connection connection) {}

  ConnectionRevalidation(Peers peers, PeerAuthorization authorization) {
    this.peers = peers;
    this.authorization = authorization;
  }

  void add(HostName host, RemoteEnd remote, Connection connection) {
    Entry entry = new Entry(host, remote, connection);
    entries.add(entry);
    connection.closed().thenRun(() -> entries.remove(entry));
    // The settings may have changed since it was admitted.
    review(entry);
    peers.add(host, connection);
  }

  boolean has(HostName host) {
    return peers.connected().contains(host);
  }

  void review() {
    entries.forEach(this::review);
  }

  private void review(Entry entry) {
    Optional<RejectedException> objection = authorization.objection(entry.host(), entry.remote());
    if (objection.isPresent() && entries.remove(entry)) {
      LOG.info("Closing a connection of {}: {}.", entry.host(), objection.get().getMessage());
      // A mistake in the settings may soon be mended, and only REBOOTING invites the peer back.
      entry
          .connection()
          .disconnect(
              authorization.knows(entry.host())
                  ? Connection.Cause.REBOOTING
                  : Connection.Cause.DO_NOT_WANT_TO_TALK_TO_YOU);
    }
  }

  CompletableFuture<Void> disconnectAll() {
    return peers.disconnect(host -> true, Connection.Cause.REBOOTING);
  }
}
