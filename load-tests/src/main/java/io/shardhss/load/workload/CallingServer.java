package io.shardhss.load.workload;

import static java.util.concurrent.CompletableFuture.failedFuture;

import io.shardhss.core.model.async.Pause;
import io.shardhss.diameter.peer.Connection;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.sh.ShRequests;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.load.history.HistoryEvent;
import io.shardhss.load.history.OperationHistory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** An application server, a CSCF or an MME that is connected to every node, and takes any. */
final class CallingServer implements AutoCloseable {
  private static final Duration BETWEEN_ATTEMPTS = Duration.ofMillis(200);
  private static final Duration GIVE_UP_AFTER = Duration.ofMinutes(4);

  private final Origin origin;
  private final long application;
  private final Duration timeout;
  private final OperationHistory history;
  private final List<ReconnectingClient> links = new CopyOnWriteArrayList<>();

  CallingServer(Origin origin, long application, Duration timeout, OperationHistory history) {
    this.origin = origin;
    this.application = application;
    this.timeout = timeout;
    this.history = history;
  }

  Origin origin() {
    return origin;
  }

  ShRequests requests() {
    return new ShRequests(origin, origin.realm());
  }

  void connect(InetSocketAddress node) {
    links.add(ReconnectingClient.open(List.of(node), origin, application, timeout, pushed -> {}));
  }

  /** Any connection, and not the {@code avoided} one if there is another. */
  private Optional<Connection> pick(@Nullable Connection avoided) {
    List<Connection> open = links.stream().flatMap(link -> link.connection().stream()).toList();
    List<Connection> choice =
        open.size() > 1 ? open.stream().filter(client -> client != avoided).toList() : open;
    return choice.isEmpty()
        ? Optional.empty()
        : Optional.of(choice.get(ThreadLocalRandom.current().nextInt(choice.size())));
  }

  CompletableFuture<ShMessage> once(Packet request) {
    return send(pick(null), request);
  }

  /** Retransmits on another node until there is a definite answer. */
  CompletableFuture<ShMessage> persistently(Packet request) {
    CompletableFuture<ShMessage> definite =
        new CompletableFuture<ShMessage>().orTimeout(GIVE_UP_AFTER.toSeconds(), TimeUnit.SECONDS);
    attempt(request, null, definite);
    return definite;
  }

  private void attempt(
      Packet request, @Nullable Connection avoided, CompletableFuture<ShMessage> definite) {
    Optional<Connection> client = pick(avoided);
    send(client, request)
        .whenComplete(
            (answer, failure) -> {
              if (answer != null
                  && !answer.result().isProtocolError()
                  && !answer.result().equals(Result.UNABLE_TO_COMPLY)) {
                definite.complete(answer);
              } else if (!definite.isDone()) {
                boolean silence = failure != null && failure.getCause() instanceof TimeoutException;
                history.add(
                    new HistoryEvent.Setback(
                        history.now(),
                        answer != null
                            ? answer.explanation()
                            : silence ? "no answer" : "no connection"));
                client.filter(unused -> silence).ifPresent(Connection::abort);
                Pause.of(BETWEEN_ATTEMPTS)
                    .thenRun(() -> attempt(request.again(), client.orElse(null), definite));
              }
            });
  }

  private CompletableFuture<ShMessage> send(Optional<Connection> client, Packet request) {
    return client
        .map(open -> open.ask(request, timeout).thenApply(ShMessage::new))
        .orElseGet(() -> failedFuture(new IOException("no connection")));
  }

  @Override
  public void close() {
    links.forEach(ReconnectingClient::close);
  }
}
