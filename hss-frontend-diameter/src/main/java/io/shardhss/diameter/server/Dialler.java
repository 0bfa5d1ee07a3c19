package io.shardhss.diameter.server;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.netty.channel.Channel;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.shardhss.core.entity.Done;
import io.shardhss.core.entity.Pause;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.settings.Peer;
import io.shardhss.core.value.Checks;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.diameter.peer.Connection;
import io.shardhss.diameter.peer.Dial;
import io.shardhss.diameter.peer.Service;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  private final Peers peers;
  private final Supplier<Map<HostName, Peer.Endpoint>> wanted;
  private final BiFunction<Channel, HostName, Service> service;

  // One thread owns the calls. Names are looked up on others, since that blocks.
  private final Map<HostName, Call> calls = new HashMap<>();
  private final ScheduledExecutorService owner =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "dialler"));
  private final ExecutorService resolver =
      Executors.newFixedThreadPool(4, new DefaultThreadFactory("resolver", true));

  /** The attempts to reach one peer at one address. */
  private static final class Call {
    final Peer.Endpoint address;
    CompletableFuture<?> busy = completedFuture(Done.DONE);
    volatile Duration pause = FIRST_PAUSE;
    final CompletableFuture<Done> dropped = new CompletableFuture<>();
    volatile @Nullable Connection connection;

    Call(Peer.Endpoint address) {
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
      Peers peers,
      Supplier<Map<HostName, Peer.Endpoint>> wanted,
      BiFunction<Channel, HostName, Service> service) {
    this.dial = dial;
    this.peers = peers;
    this.wanted = wanted;
    this.service = service;
    owner.scheduleWithFixedDelay(this::look, 0, LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS);
  }

  /**
   * A peer that has connected by itself is left alone, so the two sides seldom need an election
   * (§5.6.4).
   */
  private void look() {
    Map<HostName, Peer.Endpoint> addresses = wanted.get();
    for (HostName host : List.copyOf(calls.keySet())) {
      Call call = requireNonNull(calls.get(host));
      if (!call.address.equals(addresses.get(host))) {
        calls.remove(host);
        call.dropped.complete(Done.DONE);
        call.hangUpIfDropped();
      }
    }
    addresses.forEach(
        (host, address) -> {
          Call call = calls.computeIfAbsent(host, unused -> new Call(address));
          if (call.busy.isDone() && !peers.connected().contains(host)) {
            call.busy = attempt(host, call);
          }
        });
  }

  /** Ends when it is time for the next attempt. */
  private CompletableFuture<Done> attempt(HostName host, Call call) {
    return CompletableFuture.supplyAsync(
            () -> Addresses.resolve(Addresses.of(call.address)), resolver)
        .thenCompose(address -> dial.open(address, host, channel -> service.apply(channel, host)))
        .thenCompose(line -> hold(host, call, line.connection()))
        .exceptionally(
            failure -> {
              LOG.warn(
                  "{} cannot be dialled: {}.",
                  host,
                  Checks.quote(
                      String.valueOf(
                          requireNonNullElse(failure.getCause(), failure).getMessage())));
              return Done.DONE;
            })
        .thenCompose(
            ended -> {
              Duration pause = call.pause;
              call.pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
              return Pause.of(pause);
            });
  }

  /** Only a peer that said it was rebooting, or said nothing, invites a prompt return (§5.4.3). */
  private CompletableFuture<Done> hold(HostName host, Call call, Connection connection) {
    call.connection = connection;
    peers.add(host, connection);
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
