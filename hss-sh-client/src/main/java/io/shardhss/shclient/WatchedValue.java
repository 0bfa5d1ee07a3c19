package io.shardhss.shclient;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The value that a listener has heard last, and the rules that keep an older one from following it.
 * A notification may be overtaken by the answer to a subscription, or by a notification on another
 * connection. A read that begins after the last value came is never older. So a notification is
 * passed on only if it proves itself newer, and otherwise the data is read again.
 */
final class WatchedValue {
  /** Sequence numbers wrap, so one that is further ahead than this is taken to be behind. */
  private static final int MAX_AHEAD = 32_767;

  private final DataQuery query;
  private final @Nullable String service;
  private UserData last = UserData.NONE;

  /** What to do with a notification. */
  enum Verdict {
    PASS_ON,
    PASS_ON_AND_END,
    READ_AGAIN,
    DROP
  }

  WatchedValue(DataQuery query) {
    boolean alone = query.isOneTime() || query.references().contains(RequestedData.REPOSITORY_DATA);
    if (query.items().size() > 1 || (alone && query.references().size() > 1)) {
      throw new IllegalArgumentException(
          "An item of repository data needs a watch of its own, and so does"
              + " UE_REACHABILITY_FOR_IP");
    }
    this.query = query;
    service = query.items().stream().findFirst().orElse(null);
  }

  /** Whether a notification about the user may be about this data. Any thread may ask. */
  boolean concerns(UserData news) {
    if (deletesIdentity(news)) {
      return true;
    }
    if (service != null) {
      return news.find(service).isPresent();
    }
    return query.isOneTime() ? news.has("UEReachabilityForIP") : news.hasMoreThanItems();
  }

  /** {@code sameName} is whether the notification spells the user just as the watch does. */
  Verdict judge(UserData news, boolean sameName) {
    if (deletesIdentity(news)) {
      return sameName ? Verdict.PASS_ON_AND_END : Verdict.READ_AGAIN;
    }
    if (query.isOneTime()) {
      return Verdict.PASS_ON_AND_END;
    }
    if (service == null || !sameName) {
      return Verdict.READ_AGAIN;
    }
    RepositoryItem item = news.item(service);
    int ahead = last.find(service).map(item::updatesSince).orElse(1);
    if (ahead > 0 && ahead <= MAX_AHEAD) {
      return item.exists() ? Verdict.PASS_ON : Verdict.PASS_ON_AND_END;
    }
    return item.equals(last.item(service)) ? Verdict.DROP : Verdict.READ_AGAIN;
  }

  /** Whether data that was just read is worth a call. */
  boolean differs(UserData read) {
    return service == null
        ? !read.document().equals(last.document())
        : read.find(service).filter(item -> !item.equals(last.item(service))).isPresent();
  }

  void set(UserData value) {
    last = value;
  }

  /** The news of a deletion that was found by asking, if this is an item. */
  Optional<UserData> deletion() {
    return Optional.ofNullable(service)
        .map(last::item)
        .map(item -> UserDataWriter.asUserData(item.updateTo(item.deleted())));
  }

  static boolean deletesIdentity(UserData news) {
    return news.has("DeletedIdentities");
  }
}
