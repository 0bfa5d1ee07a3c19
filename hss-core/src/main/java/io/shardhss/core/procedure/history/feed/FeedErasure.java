package io.shardhss.core.procedure.history.feed;

import io.shardhss.core.locating.port.Logs;
import io.shardhss.core.model.async.Backoff;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.SubscriberId;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Removes a subscriber's items from the feed. It finds them through the logs, and blocks. */
public record FeedErasure(FeedStore store, Logs logs, Scheduler scheduler) {
  private static final int BATCH = 1024;
  private static final int WAITS = 100;
  private static final Duration WAIT = Duration.ofMillis(200);

  /**
   * Waits until the last change is published, because the outbox has the id until then. It spares
   * what has followed the change with this {@code revision}, which belongs to a new subscriber.
   */
  public void erase(SubscriberId id, long revision, List<GroupId> groups) {
    if (!store.wasEverOn()) {
      return;
    }
    Backoff patience = Backoff.upTo(WAITS, WAIT, scheduler);
    Instant last = Instant.EPOCH;
    // A subscription may end during the wait, so the logs are read again after each.
    do {
      while (!isPublished(last)) {
        if (!patience.pause()) {
          throw UnavailableException.outcomeUnknown(
              "the subscriber is deleted, but the change feed is too far behind to erase it");
        }
      }
      last = removeItems(id, revision, groups);
    } while (!isPublished(last));
  }

  private boolean isPublished(Instant time) {
    return store.end().map(end -> end.time().isAfter(time)).orElse(true);
  }

  /** Gives the time of the last change. */
  private Instant removeItems(SubscriberId id, long revision, List<GroupId> groups) {
    Removal removal = new Removal();
    ChangeCollector own = new ChangeCollector(id, removal::add);
    logs.replay(
        id,
        Instant.MAX,
        step -> {
          if (step.after().provisioning().revision() <= revision) {
            own.accept(step);
          }
        });
    for (GroupId group : groups) {
      logs.replay(group, Instant.MAX, new ChangeCollector(group, removal::add)::accept);
    }
    removal.flush();
    return removal.last;
  }

  /** It goes by the longest retention, since the setting may have been shortened or removed. */
  private final class Removal {
    private final Instant expired = scheduler.now().minus(FeedRetention.LONGEST.kept());
    private final List<EntityChange> batch = new ArrayList<>();
    private Instant last = Instant.EPOCH;

    void add(EntityChange change) {
      if (change.at().isAfter(last)) {
        last = change.at();
      }
      if (change.at().isAfter(expired)) {
        batch.add(change);
      }
      if (batch.size() == BATCH) {
        flush();
      }
    }

    void flush() {
      store.remove(List.copyOf(batch));
      batch.clear();
    }
  }
}
