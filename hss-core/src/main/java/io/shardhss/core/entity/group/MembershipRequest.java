package io.shardhss.core.entity.group;

import static io.shardhss.core.model.eventsourcing.Decision.answer;
import static io.shardhss.core.model.eventsourcing.Decision.record;
import static io.shardhss.core.model.value.Done.DONE;

import io.shardhss.core.entity.Context;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.value.Done;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A group's part in a change to its subscriber. Each request may be repeated or come late: it does
 * nothing once its revision has been settled, and leaves an erased group without a log.
 */
public sealed interface MembershipRequest<R> extends GroupRequest<R> {

  /** Stops updates until the change ends, and says whether the group holds data. */
  record Hold(long revision) implements MembershipRequest<Boolean> {
    @Override
    public Decision<Boolean> decide(AliasGroup group, Context context) {
      boolean holdsData = !group.items().isEmpty();
      return revision <= Math.max(group.settled(), group.held()) || group.equals(AliasGroup.EMPTY)
          ? answer(holdsData)
          : record(new GroupEvent.Held(revision), holdsData);
    }
  }

  record Release(long revision) implements MembershipRequest<Done> {
    @Override
    public Decision<Done> decide(AliasGroup group, Context context) {
      return revision <= group.settled() || group.equals(AliasGroup.EMPTY)
          ? answer(DONE)
          : record(new GroupEvent.Released(revision), DONE);
    }
  }

  /** Erases a group that is retired. */
  record Erase(boolean force) implements MembershipRequest<Done> {
    @Override
    public Decision<Done> decide(AliasGroup group, Context context) {
      if (!group.members().isEmpty()) {
        return Decision.refuse(Reason.PRIOR_UPDATE_IN_PROGRESS, "the group is still in use");
      }
      return group.equals(AliasGroup.EMPTY)
          ? answer(DONE)
          : group.watchers().erase(force, context.now());
    }
  }

  /** Says whether the group lacks some of this data. It is refused if that would not fit. */
  record Lacks(Map<ServiceIndication, ServiceData> data, Limits limits)
      implements MembershipRequest<Boolean> {
    @Override
    public Decision<Boolean> decide(AliasGroup group, Context context) {
      Map<ServiceIndication, StoredItem> others = new HashMap<>(group.items());
      others.keySet().removeAll(data.keySet());
      for (Map.Entry<ServiceIndication, ServiceData> item : data.entrySet()) {
        Optional<String> excess = limits.exceededBy(item.getValue(), others.values());
        if (excess.isPresent()) {
          return Decision.refuse(Reason.TOO_MUCH_DATA, item.getKey() + ": " + excess.get());
        }
        others.put(item.getKey(), new StoredItem(SequenceNumber.NEW, item.getValue()));
      }
      return answer(!group.storing(data).isEmpty());
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /** Gives the incarnation that {@link Create} needs. */
  record Incarnation() implements MembershipRequest<Long> {
    @Override
    public Decision<Long> decide(AliasGroup group, Context context) {
      return answer(context.incarnation());
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /**
   * Gives a new group its first members, and says whether it has them. A group that was erased
   * looks just like a new one, so the {@code incarnation} is a fencing token. The caller reads it
   * first, and then makes sure that the change is still open. Any erasure comes after that change,
   * and ends the incarnation.
   */
  record Create(
      GroupEvent.Regrouped change, long incarnation, Map<ServiceIndication, ServiceData> data)
      implements MembershipRequest<Boolean> {
    @Override
    public Decision<Boolean> decide(AliasGroup group, Context context) {
      if (change.revision() <= group.settled()) {
        return answer(true);
      }
      return incarnation == context.incarnation()
          ? record(group.storing(data), true).after(List.of(change))
          : answer(false);
    }
  }

  /** Stops serving the members that move to other groups, before those begin to serve them. */
  record Leave(GroupEvent.MembersLeft change) implements MembershipRequest<Done> {
    @Override
    public Decision<Done> decide(AliasGroup group, Context context) {
      return change.revision() <= group.settled()
              || Collections.disjoint(change.members(), group.members())
          ? answer(DONE)
          : record(change, DONE).after(group.watchers().prune(context.settings()));
    }
  }

  /** Gives a group that exists its members after the change, and the change's data. */
  record Regroup(GroupEvent.Regrouped change, Map<ServiceIndication, ServiceData> data)
      implements MembershipRequest<Done> {
    @Override
    public Decision<Done> decide(AliasGroup group, Context context) {
      return change.revision() <= group.settled() || group.equals(AliasGroup.EMPTY)
          ? answer(DONE)
          : record(group.storing(data), DONE)
              .after(List.of(change))
              .after(group.watchers().prune(context.settings()));
    }
  }

  /**
   * Says whether the subscriber's intent was carried out, or nothing while that is open. An {@code
   * overdue} intent is aborted. An intent names only a group that exists, so a group without a log
   * must have been erased.
   */
  record DecideIntent(long ticket, boolean overdue)
      implements MembershipRequest<Optional<Boolean>> {
    @Override
    public Decision<Optional<Boolean>> decide(AliasGroup group, Context context) {
      if (ticket <= group.ruling().ticket() || group.equals(AliasGroup.EMPTY)) {
        return answer(
            Optional.of(group.ruling().equals(new GroupEvent.IntentDecided(ticket, true))));
      }
      return overdue
          ? record(new GroupEvent.IntentDecided(ticket, false), Optional.of(false))
          : answer(Optional.empty());
    }
  }
}
