package io.shardhss.load.workload;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.value.Done;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.load.history.HistoryEvent;
import io.shardhss.load.history.OperationHistory;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One user's item, and the requests about it. Each caller has one under way at a time. */
final class UserItem {
  static final ServiceIndication SERVICE = new ServiceIndication("drill");

  private final String user;
  private final OperationHistory history;
  private final AtomicInteger latest = new AtomicInteger(-1);
  private final AtomicInteger written = new AtomicInteger();
  private final Map<CallingServer, CompletableFuture<?>> underWay = new ConcurrentHashMap<>();

  UserItem(String user, OperationHistory history) {
    this.user = user;
    this.history = history;
  }

  String user() {
    return user;
  }

  /** The highest sequence number that a caller has been told. */
  int latest() {
    return latest.get();
  }

  boolean isIdle() {
    return underWay.values().stream().allMatch(CompletableFuture::isDone);
  }

  void update(CallingServer writer) {
    unlessBusy(
        writer,
        () -> {
          long began = history.now();
          int sequence = latest.get() + 1;
          String value = writer.origin().host() + "/" + written.incrementAndGet();
          RepositoryData change =
              new RepositoryData(
                  SERVICE, new SequenceNumber(sequence), new ServiceData(value, Map.of()));
          return writer
              .persistently(writer.requests().update(user, change))
              .whenComplete(
                  (answer, failure) -> {
                    HistoryEvent.Fate fate =
                        answer == null ? HistoryEvent.Fate.UNKNOWN : fate(answer.result());
                    history.add(
                        new HistoryEvent.Update(began, history.now(), user, sequence, value, fate));
                    if (fate == HistoryEvent.Fate.ACKNOWLEDGED) {
                      latest.accumulateAndGet(sequence, Math::max);
                    } else if (fate == HistoryEvent.Fate.UNKNOWN) {
                      fail(answer);
                    }
                  });
        });
  }

  void read(CallingServer reader, boolean last) {
    unlessBusy(
        reader,
        () -> {
          long began = history.now();
          return reader
              .persistently(pull(reader))
              .whenComplete(
                  (answer, failure) -> {
                    if (answer == null || !answer.result().isSuccess()) {
                      fail(answer);
                    } else {
                      record(began, answer, last);
                    }
                  });
        });
  }

  /** A read that stays with its node, so that one that was frozen or cut off gets to answer it. */
  void probe(CallingServer prober) {
    long began = history.now();
    prober
        .once(pull(prober))
        .thenAccept(
            answer -> {
              if (answer.result().isSuccess()) {
                record(began, answer, false);
              }
            });
  }

  static int sequence(Optional<RepositoryData> item) {
    return item.map(found -> found.sequence().value()).orElse(-1);
  }

  static String value(Optional<RepositoryData> item) {
    return item.map(RepositoryData::data).map(ServiceData::content).orElse("");
  }

  private void unlessBusy(CallingServer caller, Supplier<CompletableFuture<?>> request) {
    if (underWay.getOrDefault(caller, completedFuture(Done.DONE)).isDone()) {
      underWay.put(caller, request.get());
    }
  }

  private Packet pull(CallingServer caller) {
    return caller.requests().pull(user, Topic.item(SERVICE));
  }

  private void record(long began, ShMessage answer, boolean last) {
    Optional<RepositoryData> item = answer.repositoryData();
    history.add(
        new HistoryEvent.Read(began, history.now(), user, sequence(item), value(item), last));
    latest.accumulateAndGet(sequence(item), Math::max);
  }

  private void fail(@Nullable ShMessage answer) {
    history.add(
        new HistoryEvent.Failure(
            history.now(), user, answer == null ? "it was never served" : answer.explanation()));
  }

  private static HistoryEvent.Fate fate(Result result) {
    if (result.isSuccess()) {
      return HistoryEvent.Fate.ACKNOWLEDGED;
    }
    return result.equals(Result.TRANSPARENT_DATA_OUT_OF_SYNC)
            || result.equals(Result.PRIOR_UPDATE_IN_PROGRESS)
        ? HistoryEvent.Fate.REFUSED
        : HistoryEvent.Fate.UNKNOWN;
  }
}
