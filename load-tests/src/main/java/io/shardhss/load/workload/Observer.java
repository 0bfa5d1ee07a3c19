package io.shardhss.load.workload;

import io.shardhss.core.data.Topic;
import io.shardhss.core.repository.RepositoryData;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.sh.ShRequests;
import io.shardhss.diameter.wire.Result;
import io.shardhss.load.history.Event;
import io.shardhss.load.history.History;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A watcher with one connection, which moves to the next node when that is lost. */
final class Observer implements AutoCloseable {
  private final ShRequests requests;
  private final History history;
  private final Map<String, Integer> held = new ConcurrentHashMap<>();
  private final Link link;

  Observer(List<InetSocketAddress> nodes, ShRequests requests, Duration patience, History history) {
    this.requests = requests;
    this.history = history;
    link =
        Link.open(
            nodes,
            requests.origin(),
            patience,
            notification -> {
              record(notification.user(), notification);
              return Result.SUCCESS;
            });
  }

  /** Says whether it succeeded. */
  boolean subscribe(Account account) {
    Optional<ShMessage> answer =
        link.client()
            .map(
                client ->
                    client
                        .send(
                            requests.subscribe(
                                account.user(), List.of(Topic.item(Account.SERVICE))))
                        .exceptionally(lost -> null)
                        .join())
            .filter(message -> message.result().isSuccess());
    answer.ifPresent(message -> record(account.user(), message));
    return answer.isPresent();
  }

  boolean holdsLatest(Account account) {
    return held.getOrDefault(account.user(), -1) >= account.latest();
  }

  void suspend(boolean away) {
    link.suspend(away);
  }

  private void record(String user, ShMessage message) {
    Optional<RepositoryData> item = message.repositoryData();
    history.add(
        new Event.Notice(
            history.now(),
            requests.origin().host().name(),
            user,
            Account.sequence(item),
            Account.value(item)));
    held.put(user, Account.sequence(item));
  }

  @Override
  public void close() {
    link.close();
  }
}
