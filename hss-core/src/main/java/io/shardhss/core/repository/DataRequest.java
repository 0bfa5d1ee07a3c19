package io.shardhss.core.repository;

import static io.shardhss.core.entity.Decision.answer;
import static io.shardhss.core.entity.Decision.record;
import static io.shardhss.core.entity.Decision.refuse;
import static io.shardhss.core.entity.Reason.NOT_FOUND;
import static io.shardhss.core.entity.Reason.OPERATION_NOT_ALLOWED;
import static io.shardhss.core.entity.Reason.PRIOR_UPDATE_IN_PROGRESS;
import static io.shardhss.core.entity.Reason.SUBS_DATA_ABSENT;
import static io.shardhss.core.entity.Reason.TOO_MUCH_DATA;
import static io.shardhss.core.entity.Reason.TRANSPARENT_DATA_OUT_OF_SYNC;
import static io.shardhss.core.entity.Reason.UNABLE_TO_COMPLY;
import static io.shardhss.core.entity.Reason.USER_UNKNOWN;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Decision;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.Stored;
import io.shardhss.core.identity.PublicIdentity;
import io.shardhss.core.value.Immutable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A request for the repository data of one public identity. */
public sealed interface DataRequest<R> extends GroupRequest<R> {

  PublicIdentity identity();

  /** Decides for an identity that is a member of the group. */
  Decision<GroupEvent, R> forMember(AliasGroup group, Context context);

  /** The directory is only a hint: the group has the last word on who belongs to it. */
  @Override
  default Decision<GroupEvent, R> decide(AliasGroup group, Context context) {
    return group.members().contains(identity())
        ? forMember(group, context)
        : refuse(USER_UNKNOWN, identity() + " is not provisioned");
  }

  /** Sh-Pull (§6.1.1.1, step 5): absent data is no error. */
  record Read(PublicIdentity identity, ServiceIndication service)
      implements DataRequest<Optional<Item>> {
    @Override
    public Decision<GroupEvent, Optional<Item>> forMember(AliasGroup group, Context context) {
      return answer(group.find(service));
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /** Lists the items, for an operator. */
  record Browse(PublicIdentity identity) implements DataRequest<List<RepositoryData>> {
    @Override
    public Decision<GroupEvent, List<RepositoryData>> forMember(AliasGroup group, Context context) {
      return answer(
          group.items().entrySet().stream()
              .map(item -> item.getValue().under(item.getKey()))
              .toList());
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /** A request that changes one item. */
  sealed interface Write extends DataRequest<Stored> {
    ServiceIndication service();

    @Override
    default boolean rivals(Request<?, ?, ?> other) {
      return other instanceof Write write && write.service().equals(service());
    }
  }

  /**
   * Sh-Update (§6.1.2.1, steps 5 and 6).
   *
   * @param endToEnd the Diameter id by which a retransmission is known, if there is one
   */
  record Update(
      PublicIdentity identity, RepositoryData change, @Nullable Integer endToEnd, Limits limits)
      implements Write {

    @Override
    public ServiceIndication service() {
      return change.service();
    }

    @Override
    public Decision<GroupEvent, Stored> forMember(AliasGroup group, Context context) {
      Long receipt = endToEnd == null ? null : Receipt.id(endToEnd, change);
      Stored result = Stored.where(!change.sequence().equals(SequenceNumber.NEW));
      if (receipt != null && group.hasApplied(context.author(), receipt, context.now())) {
        return answer(result);
      }
      if (context.contended() || group.isOnHold()) {
        return inProgress(service());
      }
      Optional<Item> stored = group.find(service());
      SequenceNumber expected =
          stored.map(item -> item.sequence().next()).orElse(SequenceNumber.NEW);
      if (!change.sequence().equals(expected)) {
        return refuse(
            TRANSPARENT_DATA_OUT_OF_SYNC,
            "the next sequenceNumber of "
                + service()
                + " is "
                + expected
                + ", not "
                + change.sequence());
      }
      ServiceData data = change.data();
      if (data == null) {
        return stored.isPresent()
            ? record(new GroupEvent.DataRemoved(service(), expected, receipt), result)
            : refuse(OPERATION_NOT_ALLOWED, "a new item needs ServiceData");
      }
      Optional<String> excess =
          limits.exceededBy(data, Immutable.without(group.items(), service()).values());
      return excess.isPresent()
          ? refuse(TOO_MUCH_DATA, excess.get())
          : record(new GroupEvent.DataStored(service(), expected, data, receipt), result);
    }
  }

  /** An operator's removal, which needs no sequence number. */
  record Remove(PublicIdentity identity, ServiceIndication service) implements Write {
    @Override
    public Decision<GroupEvent, Stored> forMember(AliasGroup group, Context context) {
      Optional<Item> stored = group.find(service);
      if (stored.isEmpty()) {
        return refuse(NOT_FOUND, absent(identity, service));
      }
      SequenceNumber next = stored.get().sequence().next();
      return group.isOnHold()
          ? inProgress(service)
          : record(new GroupEvent.DataRemoved(service, next, null), Stored.REPLACED);
    }
  }

  /** Sh-Subs-Notif, subscribing (§6.1.3.1, steps 5 and 6). It gives the item for step 10. */
  record Subscribe(Subscription subscription) implements DataRequest<Item> {
    @Override
    public PublicIdentity identity() {
      return subscription.key().identity();
    }

    @Override
    public Decision<GroupEvent, Item> forMember(AliasGroup group, Context context) {
      Optional<Item> stored = group.find(subscription.key().service());
      if (stored.isEmpty()) {
        return refuse(SUBS_DATA_ABSENT, absent(identity(), subscription.key().service()));
      }
      Watchers live = group.watchers().liveAt(context.now());
      Optional<Watcher> earlier = live.find(subscription.key());
      if (earlier.isEmpty() && live.all().size() >= Watchers.MAX) {
        return refuse(
            UNABLE_TO_COMPLY, "an alias group may have at most " + Watchers.MAX + " subscriptions");
      }
      boolean unchanged =
          earlier
              .filter(old -> !old.isEnding() && old.subscription().equals(subscription))
              .isPresent();
      return unchanged
          ? answer(stored.get())
          : record(new GroupEvent.Subscribed(subscription), stored.get());
    }
  }

  /** Sh-Subs-Notif, unsubscribing. Whatever the answer, nothing more is owed. */
  record Unsubscribe(Subscription.Key key) implements DataRequest<Item> {
    @Override
    public PublicIdentity identity() {
      return key.identity();
    }

    @Override
    public Decision<GroupEvent, Item> forMember(AliasGroup group, Context context) {
      List<GroupEvent> events =
          group.watchers().find(key).isPresent()
              ? List.of(new GroupEvent.Unsubscribed(List.of(key)))
              : List.of();
      Outcome<Item> outcome =
          group
              .find(key.service())
              .map(Outcome::ok)
              .orElseGet(
                  () -> Outcome.refused(SUBS_DATA_ABSENT, absent(identity(), key.service())));
      return new Decision<>(events, outcome, false);
    }
  }

  /** The sentence for an item that does not exist. */
  static String absent(PublicIdentity identity, ServiceIndication service) {
    return identity + " has no repository data under " + service;
  }

  private static <R> Decision<GroupEvent, R> inProgress(ServiceIndication service) {
    return refuse(PRIOR_UPDATE_IN_PROGRESS, "somebody else is changing " + service);
  }
}
