package io.shardhss.core.entity.subscriber.provisioning;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.entity.watcher.Watchers;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.value.Immutable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the operator has provisioned for a subscriber, and the change to that which is under way.
 *
 * @param revision that of the latest change. It grows for ever, also across deletions, and
 *     everything that a change writes elsewhere carries it.
 * @param retired the groups that it no longer has, so that erasure finds their logs
 */
public record Provisioning(
    long revision, Provisioned current, @Nullable Change change, List<GroupId> retired) {
  public static final Provisioning EMPTY =
      new Provisioning(0, Provisioned.NOTHING, null, List.of());

  /** How many retired groups the state lists. Erasure finds the older ones in the log. */
  private static final int MAX_RETIRED = 10_000;

  /** Whether a change that has not finished bears on {@code identity}. */
  public boolean isChanging(Identity identity) {
    return change != null
        && (change.before().identities().contains(identity)
            || change.after().identities().contains(identity));
  }

  /** Whether the subscriber does not exist, and nobody is about to change that. */
  public boolean isDeleted() {
    return current.profile() == null && change == null;
  }

  /** Whether the subscriber has this group, and no open change has yet to create it. */
  public boolean isSettled(GroupId group) {
    return current.groupIds().contains(group)
        && (change == null || change.before().groupIds().contains(group));
  }

  /**
   * A version that grows with each phase of each change. A caller compares two readings to see
   * whether provisioning has moved on in between.
   */
  public long stage() {
    int step = change == null ? 0 : 1 + List.of(Change.Phase.values()).indexOf(change.phase());
    return revision * (1 + Change.Phase.values().length) + step;
  }

  /** The groups that it has or has had. */
  public List<GroupId> allGroups() {
    return Immutable.concat(current.groupIds(), retired);
  }

  public boolean isUndecided(long wanted) {
    return change != null && change.revision() == wanted && change.phase() == Change.Phase.BEGUN;
  }

  /** A commit notes which of the {@code watchers} are told that their identity is deleted. */
  public Provisioning apply(Event event, Watchers watchers) {
    if (event instanceof ChangeEvent.ChangeBegun begun) {
      Provisioned wanted = new Provisioned(begun.wanted(), List.of(), null);
      return with(
          new Change(
              begun.revision(),
              Change.Phase.BEGUN,
              begun.deadline(),
              current,
              wanted,
              Set.of(),
              null));
    }
    if (event instanceof ProvisionedData data) {
      return with(requireNonNull(change).carrying(data));
    }
    if (event instanceof ChangeEvent.ChangeCommitted committed) {
      return commit(committed, watchers);
    }
    if (event instanceof ChangeEvent.ChangeAborted) {
      Change open = requireNonNull(change);
      return with(open.decided(Change.Phase.ABORTED, open.after(), Set.of()));
    }
    return event instanceof ChangeEvent.ChangeFinished
        ? new Provisioning(revision, current, null, retired)
        : this;
  }

  private Provisioning with(Change open) {
    return new Provisioning(open.revision(), current, open, retired);
  }

  private Provisioning commit(ChangeEvent.ChangeCommitted event, Watchers watchers) {
    Change open = requireNonNull(change);
    Provisioned next = new Provisioned(open.after().profile(), event.groups(), event.secrets());
    List<GroupId> allRetired = retired;
    for (GroupId group : Immutable.minus(current.groupIds(), next.groupIds())) {
      allRetired = Immutable.append(allRetired, group, MAX_RETIRED);
    }
    Set<Identity> remaining = Set.copyOf(next.identities());
    Set<Subscription.Party> told =
        watchers.all().stream()
            .filter(watcher -> !watcher.isEnding())
            .map(watcher -> watcher.key().party())
            .filter(party -> !remaining.contains(party.identity()))
            .collect(Collectors.toUnmodifiableSet());
    return new Provisioning(
        revision, next, open.decided(Change.Phase.COMMITTED, next, told), allRetired);
  }
}
