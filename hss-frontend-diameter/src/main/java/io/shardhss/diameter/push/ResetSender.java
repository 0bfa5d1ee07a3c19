package io.shardhss.diameter.push;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.settings.Resets;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.locating.port.NotificationChannel;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.Pause;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.procedure.provisioning.SettingsReplica;
import io.shardhss.core.procedure.s6a.ResetRequest;
import io.shardhss.diameter.peer.Connection;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.s6a.S6aFeatures;
import io.shardhss.diameter.server.Peers;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends the resets that this member owes, to the MMEs that its own connections lead to. */
public final class ResetSender {
  private static final Logger LOG = LoggerFactory.getLogger(ResetSender.class);
  private static final Duration RETRY_AFTER = Duration.ofSeconds(10);

  private final Origin origin;
  private final Peers peers;
  private final SettingsReplica settings;
  private final Set<HostName> inFlight = ConcurrentHashMap.newKeySet();

  private ResetSender(Origin origin, Peers peers, SettingsReplica settings) {
    this.origin = origin;
    this.peers = peers;
    this.settings = settings;
  }

  /** From now on it looks whenever the settings or the connections change. */
  public static void start(Origin origin, Peers peers, SettingsReplica settings) {
    ResetSender sender = new ResetSender(origin, peers, settings);
    peers.onChange(sender::review);
    settings.onChange(sender::review);
  }

  private void review() {
    Settings now = settings.get();
    now.resets()
        .owed()
        .forEach(
            (mme, reset) -> {
              if (reset.isDueFrom(origin.host()) && now.has(mme, PeerRole.MME)) {
                Stream.concat(Stream.of(mme), peers.connected().stream())
                    .filter(peer -> now.leadsTo(peer, mme) && peers.connected().contains(peer))
                    .findFirst()
                    .ifPresent(peer -> begin(peer, mme, reset));
              }
            });
  }

  private void begin(HostName peer, HostName mme, Resets.Owed reset) {
    if (inFlight.add(mme)) {
      Futures.attempt(() -> send(peer, mme, reset))
          .exceptionally(silence -> false)
          .thenCompose(settled -> settled ? completedFuture(Done.DONE) : Pause.of(RETRY_AFTER))
          .thenRun(
              () -> {
                inFlight.remove(mme);
                review();
              });
    }
  }

  /** Says whether the reset is no longer due. */
  private CompletableFuture<Boolean> send(HostName peer, HostName mme, Resets.Owed reset) {
    Connection connection = peers.find(peer).orElseThrow();
    HostName realm =
        (peer.equals(mme)
                ? connection.peerRealm()
                : Optional.ofNullable(settings.get().peers().get(mme)).map(Peer::realm))
            .orElseGet(() -> origin.realms().around(mme));
    Packet request = origin.in(realm).request(CommandCode.RESET);
    S6aFeatures.offer(
        request
            .avps()
            .add(Attribute.DESTINATION_HOST, mme.name())
            .add(Attribute.DESTINATION_REALM, realm.name()));
    reset.userIdsFrom(origin.host()).forEach(id -> request.avps().add(Attribute.USER_ID, id));
    return peers
        .push(peer, connection, request, "", NotificationChannel.TIMEOUT)
        .thenCompose(answer -> confirm(mme, reset, Result.in(answer.avps())));
  }

  private CompletableFuture<Boolean> confirm(HostName mme, Resets.Owed reset, Result result) {
    if (result.mayPass() && !result.isUnsupported()) {
      return completedFuture(false);
    }
    if (!result.isSuccess()) {
      LOG.warn("{} answered a reset with {}; it is not sent again.", mme, result);
    }
    return settings
        .change(new ResetRequest.Confirm(mme, reset.revision(), origin.host()), Author.peer(mme))
        .thenApply(confirmed -> true);
  }
}
