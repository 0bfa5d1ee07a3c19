package io.shardhss.diameter.server;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.netty.channel.Channel;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.shardhss.core.model.async.Pause;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.ConnectionPolicy;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.diameter.peer.Connection;
import io.shardhss.diameter.peer.ConnectionHandler;
import io.shardhss.diameter.peer.Dial;
import io.shardhss.diameter.transport.DiameterUri;
import io.shardhss.diameter.transport.Tls;
import io.shardhss.diameter.transport.TransportChannels;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a connection open to each peer that waits to be dialled (RFC 6733 §2.1). */
final class Dialler implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Dialler.class);
  private static final Duration LOOK_EVERY = Duration.ofMillis(250);
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);

  /** The timer Tc. */
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  private final Dial dial;
  private final Optional<Tls> tls;
  private final ConnectionRevalidation revalidation;
  private final TrafficListener trafficListener;
  private final Supplier<Map<HostName, Peer>> wanted;
  private final BiFunction<Channel, HostName, ConnectionHandler> service;

  // One thread owns the calls. Names are looked up on others, since that blocks.
  private final Map<HostName, Call> calls = new HashMap<>();
  private final ScheduledExecutorService owner =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "dialler"));
  private final ExecutorService resolver =
      Executors.newFixedThreadPool(4, new DefaultThreadFactory("resolver", true));

  /** The attempts to reach one peer at one address. */
  private static final class Call {
    final DiameterUri address;
    CompletableFuture<?> busy = completedFuture(Done.DONE);
    volatile Duration pause = FIRST_PAUSE;
    final CompletableFuture<Done> dropped = new CompletableFuture<>();
    volatile @Nullable Connection connection;

    Call(DiameterUri address) {
      this.address = address;
    }

    void hangUpIfDropped() {
      Connection open = connection;
      if (open != null && dropped.isDone()) {
        open.disconnect(Connection.Cause.REBOOTING);
      }
    }
  }

  Dialler(
      Dial dial,
      Optional<Tls> tls,
      ConnectionRevalidation revalidation,
      TrafficListener trafficListener,
      Supplier<Map<HostName, Peer>> wanted,
      BiFunction<Channel, HostName, ConnectionHandler> service) {
    this.dial = dial;
    this.tls = tls;
    this.revalidation = revalidation;
    this.trafficListener = trafficListener;
    this.wanted = wanted;
    this.service = service;
    owner.scheduleWithFixedDelay(this::look, 0, LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS);
  }

  /**
   * A peer that has connected by itself is left alone, so the two sides seldom need an election
   * (§5.6.4).
   */
  private void look() {
    Map<HostName, Peer> peers = wanted.get();
    for (HostName host : List.copyOf(calls.keySet())) {
      Call call = requireNonNull(calls.get(host));
      Peer peer = peers.get(host);
      if (peer == null || !call.address.equals(address(peer))) {
        calls.remove(host);
        call.dropped.complete(Done.DONE);
        call.hangUpIfDropped();
      }
    }
    peers.forEach(
        (host, peer) -> {
          Call call = calls.computeIfAbsent(host, unused -> new Call(address(peer)));
          if (call.busy.isDone() && !revalidation.has(host)) {
            call.busy = attempt(host, peer.access(), call);
          }
        });
  }

  private static DiameterUri address(Peer peer) {
    return DiameterUri.of(peer, requireNonNull(peer.address()).host());
  }

  private TransportChannels carrier(DiameterUri address) {
    return address.carrier(
        () ->
            tls.orElseThrow(
                () ->
                    new InvalidValueException(
                        "it must use TLS, and this node has no diameter.tls")));
  }

  /** Ends when it is time for the next attempt. */
  private CompletableFuture<Done> attempt(HostName host, ConnectionPolicy access, Call call) {
    return CompletableFuture.supplyAsync(
            () ->
                new Dial.Callee(
                    Addresses.resolve(Addresses.of(call.address.endpoint())),
                    carrier(call.address),
                    host,
                    access),
            resolver)
        .thenCompose(callee -> dial.open(callee, channel -> service.apply(channel, host)))
        .thenCompose(line -> hold(call, line))
        .exceptionally(
            failure -> report(host, call, requireNonNullElse(failure.getCause(), failure)))
        .thenCompose(
            ended -> {
              Duration pause = call.pause;
              call.pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
              return Pause.of(pause);
            });
  }

  private Done report(HostName host, Call call, Throwable failure) {
    // The system's words are followed by the address, which the failure has named already.
    String why =
        failure.getMessage()
            + (failure.getCause() instanceof IOException cause
                ? ": " + String.valueOf(cause.getMessage()).replaceFirst(": [^:]*/.*", "")
                : "");
    LOG.warn("{} cannot be dialled: {}.", host, Checks.quote(why));
    trafficListener.dialFailed(
        host, call.address.endpoint(), failure instanceof Dial.NotOpenedException, why);
    return Done.DONE;
  }

  /** Only a peer that said it was rebooting, or said nothing, invites a prompt return (§5.4.3). */
  private CompletableFuture<Done> hold(Call call, Dial.Line line) {
    Connection connection = line.connection();
    call.connection = connection;
    revalidation.add(line.host(), line.remote(), connection);
    call.hangUpIfDropped();
    return connection
        .closed()
        .thenApply(
            done -> {
              call.pause = connection.wasSentAway() ? LONGEST_PAUSE : FIRST_PAUSE;
              return done;
            });
  }

  @Override
  public void close() {
    owner.shutdownNow();
    resolver.shutdownNow();
  }
}
