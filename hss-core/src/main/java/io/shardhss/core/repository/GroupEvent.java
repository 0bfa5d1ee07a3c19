package io.shardhss.core.repository;

import io.shardhss.core.identity.PublicIdentity;
import io.shardhss.core.identity.SubscriberId;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What has happened to an alias group. */
public sealed interface GroupEvent {

  /** {@code receipt} is absent when the update did not come over Diameter. */
  record DataStored(
      ServiceIndication service, SequenceNumber sequence, ServiceData data, @Nullable Long receipt)
      implements GroupEvent {}

  record DataRemoved(ServiceIndication service, SequenceNumber sequence, @Nullable Long receipt)
      implements GroupEvent {}

  record Subscribed(Subscription subscription) implements GroupEvent {}

  record Unsubscribed(List<Subscription.Key> keys) implements GroupEvent {}

  record Notified(Subscription.Key key, long serial) implements GroupEvent {}

  /** The subscriber's change with this revision needs the data to stay as it is. */
  record Held(long revision) implements GroupEvent {}

  /** The subscriber's change with this revision was undone. */
  record Released(long revision) implements GroupEvent {}

  /**
   * The subscriber's change with this revision was committed.
   *
   * @param members none, when the group is retired
   * @param deleted the former members that no longer exist
   */
  record Regrouped(
      SubscriberId owner, long revision, Set<PublicIdentity> members, Set<PublicIdentity> deleted)
      implements GroupEvent {}
}
