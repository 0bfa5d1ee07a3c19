package io.shardhss.core.subscriber;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has happened to a subscriber. */
public sealed interface SubscriberEvent {

  /** {@code wanted} is absent when the subscriber is to be deleted. */
  record ChangeBegun(long revision, Instant deadline, @Nullable Profile wanted)
      implements SubscriberEvent {}

  record ChangeCommitted(List<Group> groups, @Nullable Secrets secrets)
      implements SubscriberEvent {}

  record ChangeAborted() implements SubscriberEvent {}

  /** The groups, the directory and the indexes agree with the decision. */
  record ChangeFinished() implements SubscriberEvent {}
}
