package io.shardhss.load.workload;

import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.Topic;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.sh.ShRequests;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.load.history.HistoryEvent;
import io.shardhss.load.history.OperationHistory;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A watcher with one connection, which moves to the next node when that is lost. */
final class WatchingServer implements AutoCloseable {
  private final ShRequests requests;
  private final Duration timeout;
  private final OperationHistory history;
  private final Map<String, Integer> held = new ConcurrentHashMap<>();
  private final ReconnectingClient link;

  WatchingServer(
      List<InetSocketAddress> nodes,
      ShRequests requests,
      Duration timeout,
      OperationHistory history) {
    this.requests = requests;
    this.history = history;
    this.timeout = timeout;
    link =
        ReconnectingClient.open(
            nodes,
            requests.origin(),
            CommandCode.SH,
            timeout,
            request -> {
              ShMessage notification = new ShMessage(request);
              record(notification.user(), notification);
            });
  }

  /** Says whether it succeeded. */
  boolean subscribe(UserItem account) {
    Optional<ShMessage> answer =
        link.connection()
            .map(
                open ->
                    open.ask(
                            requests.subscribe(
                                account.user(), List.of(Topic.item(UserItem.SERVICE))),
                            timeout)
                        .thenApply(ShMessage::new)
                        .exceptionally(lost -> null)
                        .join())
            .filter(message -> message.result().isSuccess());
    answer.ifPresent(message -> record(account.user(), message));
    return answer.isPresent();
  }

  boolean holdsLatest(UserItem account) {
    return held.getOrDefault(account.user(), -1) >= account.latest();
  }

  void suspend(boolean away) {
    link.suspend(away);
  }

  private void record(String user, ShMessage message) {
    Optional<RepositoryData> item = message.repositoryData();
    history.add(
        new HistoryEvent.Notice(
            history.now(),
            requests.origin().host().name(),
            user,
            UserItem.sequence(item),
            UserItem.value(item)));
    held.put(user, UserItem.sequence(item));
  }

  @Override
  public void close() {
    link.close();
  }
}
