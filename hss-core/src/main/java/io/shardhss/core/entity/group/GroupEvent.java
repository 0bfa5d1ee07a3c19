package io.shardhss.core.entity.group;

import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What has happened to an alias group. */
public sealed interface GroupEvent extends Event {
  /** {@code receipt} is present in the first event of an update that came over Diameter. */
  record DataStored(
      ServiceIndication service, SequenceNumber sequence, ServiceData data, @Nullable Long receipt)
      implements GroupEvent {}

  record DataRemoved(ServiceIndication service, SequenceNumber sequence, @Nullable Long receipt)
      implements GroupEvent {}

  /** The subscriber's change with this revision needs the data to stay as it is. */
  record Held(long revision) implements GroupEvent {}

  /** The subscriber's change with this revision was undone. */
  record Released(long revision) implements GroupEvent {}

  /** The subscriber's change with this revision moves these members to other groups. */
  record MembersLeft(long revision, Set<PublicIdentity> members) implements GroupEvent {}

  /**
   * The subscriber's change with this revision was committed.
   *
   * @param members none, when the group is retired
   * @param deleted the former members that no longer exist
   * @param told the watchers whom the subscriber tells of that
   */
  record Regrouped(
      SubscriberId owner,
      long revision,
      Set<PublicIdentity> members,
      Set<PublicIdentity> deleted,
      Set<Subscription.Party> told)
      implements GroupEvent {}

  /** The subscriber's intent with this ticket was carried out, or else never will be. */
  record IntentDecided(long ticket, boolean carriedOut) implements GroupEvent {}
}
