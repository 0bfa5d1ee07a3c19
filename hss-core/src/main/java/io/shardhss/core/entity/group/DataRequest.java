package io.shardhss.core.entity.group;

import static io.shardhss.core.model.eventsourcing.Decision.answer;
import static io.shardhss.core.model.eventsourcing.Decision.record;
import static io.shardhss.core.model.eventsourcing.Decision.refuse;
import static io.shardhss.core.model.eventsourcing.Reason.NOT_FOUND;
import static io.shardhss.core.model.eventsourcing.Reason.OPERATION_NOT_ALLOWED;
import static io.shardhss.core.model.eventsourcing.Reason.PRIOR_UPDATE_IN_PROGRESS;
import static io.shardhss.core.model.eventsourcing.Reason.SUBS_DATA_ABSENT;
import static io.shardhss.core.model.eventsourcing.Reason.TOO_MUCH_DATA;
import static io.shardhss.core.model.eventsourcing.Reason.TRANSPARENT_DATA_OUT_OF_SYNC;
import static io.shardhss.core.model.eventsourcing.Reason.USER_UNKNOWN;
import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Receipts;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.value.Done;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A request for the repository data of one public identity. It takes effect for all of its items,
 * or for none.
 */
public sealed interface DataRequest extends GroupRequest<List<RepositoryData>> {
  PublicIdentity identity();

  /** Decides for an identity that is a member of the group. */
  Decision<List<RepositoryData>> forMember(AliasGroup group, Context context);

  /** The items that it changes. */
  default List<ServiceIndication> writes() {
    return List.of();
  }

  /** The directory is only a hint: the group has the last word on who belongs to it. */
  @Override
  default Decision<List<RepositoryData>> decide(AliasGroup group, Context context) {
    return group.members().contains(identity())
        ? forMember(group, context)
        : refuse(USER_UNKNOWN, identity() + " is not provisioned");
  }

  @Override
  default boolean rivals(Request<?, ?> other) {
    return other instanceof DataRequest request
        && !Collections.disjoint(request.writes(), writes());
  }

  /** Sh-Pull (§6.1.1.1, step 5): absent data is no error. */
  record Read(PublicIdentity identity, List<ServiceIndication> services) implements DataRequest {
    @Override
    public Decision<List<RepositoryData>> forMember(AliasGroup group, Context context) {
      return answer(services.stream().map(group::read).toList());
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /** Lists the items, for an operator. */
  record Browse(PublicIdentity identity) implements DataRequest {
    @Override
    public Decision<List<RepositoryData>> forMember(AliasGroup group, Context context) {
      return answer(group.items().keySet().stream().map(group::read).toList());
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /**
   * Sh-Update (§6.1.2.1, steps 4c, 5 and 6).
   *
   * @param endToEnd the Diameter id by which a retransmission is known, if there is one
   */
  record Update(
      PublicIdentity identity,
      List<RepositoryData> changes,
      @Nullable Integer endToEnd,
      Limits limits)
      implements DataRequest {
    @Override
    public List<ServiceIndication> writes() {
      return changes.stream().map(RepositoryData::service).toList();
    }

    @Override
    public Decision<List<RepositoryData>> forMember(AliasGroup group, Context context) {
      Long receipt = endToEnd == null ? null : Receipts.id(endToEnd, changes);
      if (receipt != null && group.receipts().has(receipt, context.author(), context.now())) {
        return answer(List.of());
      }
      Map<ServiceIndication, StoredItem> others = new HashMap<>(group.items());
      changes.forEach(change -> others.remove(change.service()));
      List<Event> events = new ArrayList<>(changes.size());
      for (RepositoryData change : changes) {
        Outcome<Event> step =
            check(group, change, context)
                .then(passed -> write(change, others, events.isEmpty() ? receipt : null));
        if (step instanceof Outcome.Refused<Event> refusal) {
          return refuse(refusal.about(Topic.item(change.service())));
        }
        events.add(step.orThrow());
      }
      events.addAll(AuthorDebts.keep(group, changes, context));
      return record(events, List.of());
    }

    private static Outcome<Done> check(AliasGroup group, RepositoryData change, Context context) {
      ServiceIndication service = change.service();
      if (group.isOnHold()
          || (context.rival() instanceof DataRequest rival && rival.writes().contains(service))) {
        return inProgress(service);
      }
      Optional<StoredItem> stored = group.find(service);
      SequenceNumber expected =
          stored.map(item -> item.sequence().next()).orElse(SequenceNumber.NEW);
      if (!change.sequence().equals(expected)) {
        return Outcome.refused(
            TRANSPARENT_DATA_OUT_OF_SYNC,
            "the next sequenceNumber of "
                + service
                + " is "
                + expected
                + ", not "
                + change.sequence());
      }
      return stored.isEmpty() && change.data() == null
          ? Outcome.refused(OPERATION_NOT_ALLOWED, "a new item needs ServiceData")
          : Outcome.ok(Done.DONE);
    }

    /** Adds what it stores to the {@code others}. */
    private Outcome<Event> write(
        RepositoryData change, Map<ServiceIndication, StoredItem> others, @Nullable Long receipt) {
      ServiceData data = change.data();
      if (data == null) {
        return Outcome.ok(new GroupEvent.DataRemoved(change.service(), change.sequence(), receipt));
      }
      Optional<String> excess = limits.exceededBy(data, others.values());
      others.put(change.service(), new StoredItem(change.sequence(), data));
      return excess.isPresent()
          ? Outcome.refused(TOO_MUCH_DATA, excess.get())
          : Outcome.ok(
              new GroupEvent.DataStored(change.service(), change.sequence(), data, receipt));
    }
  }

  /** An operator's removal, which needs no sequence number. */
  record Remove(PublicIdentity identity, ServiceIndication service) implements DataRequest {
    @Override
    public List<ServiceIndication> writes() {
      return List.of(service);
    }

    @Override
    public Decision<List<RepositoryData>> forMember(AliasGroup group, Context context) {
      Optional<StoredItem> stored = group.find(service);
      if (stored.isEmpty()) {
        return refuse(NOT_FOUND, absent(identity, service));
      }
      return group.isOnHold()
          ? refuse(inProgress(service))
          : record(
              new GroupEvent.DataRemoved(service, stored.get().sequence().next(), null), List.of());
    }
  }

  /** Sh-Subs-Notif, subscribing (§6.1.3.1, steps 5 to 8). It gives the items for step 10. */
  record Subscribe(PublicIdentity identity, List<Subscription> subscriptions)
      implements DataRequest {
    @Override
    public Decision<List<RepositoryData>> forMember(AliasGroup group, Context context) {
      return existing(group, identity, subscriptions.stream().map(Subscription::key).toList())
          .fold(
              items ->
                  group
                      .watchers()
                      .subscribe(subscriptions, context.now())
                      .fold(events -> record(events, items), Decision::refuse),
              Decision::refuse);
    }
  }

  /**
   * Sh-Subs-Notif, unsubscribing. Whatever the answer, nothing more is owed about an item that is
   * gone.
   */
  record Unsubscribe(PublicIdentity identity, List<Subscription.Key> keys) implements DataRequest {
    @Override
    public Decision<List<RepositoryData>> forMember(AliasGroup group, Context context) {
      Outcome<List<RepositoryData>> outcome = existing(group, identity, keys);
      Set<Subscription.Key> ending =
          keys.stream()
              .filter(
                  key ->
                      outcome instanceof Outcome.Ok
                          || !group.items().containsKey(key.topic().service()))
              .collect(Collectors.toSet());
      return new Decision<>(
          group.watchers().unsubscribe(subscription -> ending.contains(subscription.key())),
          outcome,
          false);
    }
  }

  /**
   * The group's half of a request that spans the subscriber too. Its entry is what commits both
   * halves.
   */
  record CarryOut(long ticket, DataRequest request) implements DataRequest {
    @Override
    public PublicIdentity identity() {
      return request.identity();
    }

    @Override
    public List<ServiceIndication> writes() {
      return request.writes();
    }

    @Override
    public Decision<List<RepositoryData>> forMember(AliasGroup group, Context context) {
      if (ticket <= group.ruling().ticket()) {
        return refuse(PRIOR_UPDATE_IN_PROGRESS, "the request took too long and was undone");
      }
      Decision<List<RepositoryData>> decision = request.forMember(group, context);
      return decision.outcome() instanceof Outcome.Ok
          ? decision.after(List.of(new GroupEvent.IntentDecided(ticket, true)))
          : decision;
    }
  }

  /** The sentence for an item that does not exist. */
  static String absent(PublicIdentity identity, ServiceIndication service) {
    return identity + " has no repository data under " + service;
  }

  private static Outcome<List<RepositoryData>> existing(
      AliasGroup group, PublicIdentity identity, List<Subscription.Key> keys) {
    List<RepositoryData> items =
        keys.stream().map(key -> group.read(requireNonNull(key.topic().service()))).toList();
    return items.stream()
        .filter(item -> item.data() == null)
        .findFirst()
        .map(
            missing ->
                Outcome.<List<RepositoryData>>refused(
                    SUBS_DATA_ABSENT, absent(identity, missing.service())))
        .orElseGet(() -> Outcome.ok(items));
  }

  private static Outcome.Refused<Done> inProgress(ServiceIndication service) {
    return new Outcome.Refused<>(
        PRIOR_UPDATE_IN_PROGRESS, "somebody else is changing " + service, null);
  }
}
