package io.shardhss.diameter.dh;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.locating.KeyedSequencer;
import io.shardhss.core.locating.port.NotificationChannel;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.core.procedure.dh.Dh;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.server.Application;
import io.shardhss.diameter.server.Peers;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Forwards requests to the user's HSS, and notifications back (RFC 6733 §6.1.9). */
public final class ProxyAgent implements Application {
  private final Origin origin;
  private final Dh map;
  private final Supplier<Settings> settings;
  private final Peers peers;
  private final Duration timeout;

  /** A server's changes leave in the order in which they came, however long the map takes. */
  private final KeyedSequencer<HostName> sequencer = new KeyedSequencer<>();

  /** For each provisioned server that was last heard through a relay, that relay. */
  private final Map<HostName, HostName> relays = new ConcurrentHashMap<>();

  /** {@code timeout} is the time that each HSS has to answer. */
  public ProxyAgent(
      Origin origin, Dh map, Supplier<Settings> settings, Peers peers, Duration timeout) {
    this.origin = origin;
    this.map = map;
    this.settings = settings;
    this.peers = peers;
    this.timeout = timeout;
  }

  @Override
  public boolean serves(Packet request) {
    return CommandCode.isForHss(request) || CommandCode.isFromHss(request);
  }

  @Override
  public boolean isAgent() {
    return true;
  }

  @Override
  public boolean dials(PeerRole role) {
    return true;
  }

  @Override
  public CompletableFuture<Packet> serve(Packet request, HostName sender, HostName peer) {
    if (!request.isProxiable()) {
      throw new RejectedException(
          Result.UNABLE_TO_DELIVER, "a request without the P bit cannot be forwarded");
    }
    Settings now = settings.get();
    Optional<HostName> named =
        request.avps().find(Attribute.DESTINATION_HOST).map(field -> field.as(HostName::new));
    if (CommandCode.isFromHss(request)) {
      return notify(
          request, peer, named.orElseThrow(() -> Avps.missing(Attribute.DESTINATION_HOST)), now);
    }
    if (now.isRelay(peer) && now.knows(sender)) {
      relays.put(sender, peer);
    }

    // A server that has learnt its user's HSS names it, but may still be led to the others if that
    // fails.
    CompletableFuture<Outcome<List<HostName>>> servers =
        HssLookup.resolve(request, map)
            .thenApply(
                found ->
                    named
                        .filter(now::isHss)
                        .map(
                            first -> {
                              List<HostName> mapped =
                                  found.fold(
                                      all -> all.contains(first) ? all : List.<HostName>of(),
                                      unknown -> List.<HostName>of());
                              return Outcome.ok(
                                  Stream.concat(Stream.of(first), mapped.stream())
                                      .distinct()
                                      .toList());
                            })
                        .orElse(found));
    return sequencer.take(
        sender,
        CommandCode.changesNothing(request)
            ? KeyedSequencer.Order.FREE
            : KeyedSequencer.Order.IN_TURN,
        servers,
        found ->
            found.fold(
                hosts -> forward(request, peer, hosts, false),
                refused -> refusal(request, Result.of(refused.reason()), refused.detail())));
  }

  /** Fails over on silence and on a protocol error, and marks the repeat (§5.5.4). */
  private CompletableFuture<Packet> forward(
      Packet request, HostName from, List<HostName> hosts, boolean repeated) {
    List<HostName> open = hosts.stream().filter(host -> peers.find(host).isPresent()).toList();
    if (open.isEmpty()) {
      return refusal(request, Result.UNABLE_TO_DELIVER, "none of the user's HSSs is connected");
    }
    HostName host = open.get(0);
    List<HostName> others = open.subList(1, open.size());
    Packet onward = request.forwarded(from.name());
    HostName realm =
        Optional.ofNullable(settings.get().peers().get(host))
            .map(Peer::realm)
            .orElse(origin.addressedBy(request).realm());
    onward
        .avps()
        .set(Attribute.DESTINATION_HOST, host.name())
        .set(Attribute.DESTINATION_REALM, realm.name());
    return pass(host, repeated ? onward.again() : onward, timeout)
        .thenCompose(
            answer -> {
              if (answer.isPresent() && (others.isEmpty() || !answer.get().isError())) {
                return completedFuture(answer.get().answering(request));
              }
              return forward(request, from, others, true)
                  .thenCompose(
                      later ->
                          // An update that met with silence may have been applied, which a protocol
                          // error would deny.
                          answer.isEmpty()
                                  && later.isError()
                                  && !CommandCode.changesNothing(request)
                              ? refusal(
                                  request,
                                  Result.UNABLE_TO_COMPLY,
                                  host + " did not answer, so the outcome is unknown")
                              : completedFuture(later));
            });
  }

  private CompletableFuture<Packet> notify(
      Packet request, HostName from, HostName server, Settings now) {
    if (!now.isHss(from)) {
      throw new RejectedException(Result.AUTHORIZATION_REJECTED, from + " is no HSS");
    }
    Stream<HostName> anyRelay =
        peers.connected().stream()
            .filter(relay -> now.isRelay(relay) && now.mayCarry(relay, server))
            .sorted(Comparator.comparing(relay -> !relay.equals(relays.get(server))));
    return Stream.concat(
            Stream.of(server)
                .filter(
                    host ->
                        now.servers().containsKey(host)
                            || CommandCode.ROLES.values().stream()
                                .anyMatch(role -> now.has(host, role))),
            anyRelay)
        .filter(next -> peers.find(next).isPresent())
        .findFirst()
        .map(next -> pass(next, request.forwarded(from.name()), NotificationChannel.TIMEOUT))
        .orElseGet(() -> completedFuture(Optional.empty()))
        .thenCompose(
            answer ->
                answer
                    .map(given -> completedFuture(given.answering(request)))
                    .orElseGet(
                        () ->
                            refusal(
                                request,
                                Result.UNABLE_TO_DELIVER,
                                server + " is not connected, or did not answer")));
  }

  private CompletableFuture<Optional<Packet>> pass(HostName peer, Packet request, Duration limit) {
    return peers
        .find(peer)
        .map(
            connection ->
                connection
                    .ask(request, limit)
                    .handle((answer, silence) -> Optional.ofNullable(answer)))
        .orElseGet(() -> completedFuture(Optional.empty()));
  }

  private CompletableFuture<Packet> refusal(Packet request, Result result, String detail) {
    return completedFuture(origin.refusal(request, new RejectedException(result, detail)));
  }
}
