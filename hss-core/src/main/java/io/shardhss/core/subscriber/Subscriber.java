package io.shardhss.core.subscriber;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.Stamped;
import io.shardhss.core.entity.State;
import io.shardhss.core.identity.GroupId;
import io.shardhss.core.identity.Identity;
import io.shardhss.core.value.Immutable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of a subscriber entity.
 *
 * @param revision that of the latest change. It grows for ever, also across deletions, and
 *     everything that a change writes elsewhere carries it.
 * @param retired the groups that it no longer has, so that erasure finds their logs
 */
public record Subscriber(
    long revision, Provisioned current, @Nullable Change change, List<GroupId> retired)
    implements State<Subscriber, SubscriberEvent> {

  public static final Subscriber EMPTY = new Subscriber(0, Provisioned.NOTHING, null, List.of());

  /** Older ones are still named in the log. */
  private static final int MAX_RETIRED = 10_000;

  /** Whether a change that has not finished bears on {@code identity}. */
  public boolean isChanging(Identity identity) {
    return change != null
        && (change.before().identities().contains(identity)
            || change.after().identities().contains(identity));
  }

  @Override
  public Subscriber apply(Stamped<SubscriberEvent> stamped) {
    SubscriberEvent event = stamped.event();
    if (event instanceof SubscriberEvent.ChangeBegun begun) {
      Provisioned wanted = new Provisioned(begun.wanted(), List.of(), null);
      Change started =
          new Change(begun.revision(), Change.Phase.BEGUN, begun.deadline(), current, wanted);
      return new Subscriber(begun.revision(), current, started, retired);
    }
    Change open = requireNonNull(change);
    if (event instanceof SubscriberEvent.ChangeCommitted committed) {
      Provisioned next =
          new Provisioned(open.after().profile(), committed.groups(), committed.secrets());
      List<GroupId> allRetired = retired;
      for (GroupId group : Immutable.minus(current.groupIds(), next.groupIds())) {
        allRetired = Immutable.append(allRetired, group, MAX_RETIRED);
      }
      return new Subscriber(revision, next, open.decided(Change.Phase.COMMITTED, next), allRetired);
    }
    if (event instanceof SubscriberEvent.ChangeAborted) {
      return new Subscriber(
          revision, current, open.decided(Change.Phase.ABORTED, open.after()), retired);
    }
    return new Subscriber(revision, current, null, retired);
  }
}
