package io.shardhss.core.entity.subscriber.provisioning;

import io.shardhss.core.entity.watcher.ObservableEvent;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.profile.Profile;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps of the operator's changes to a subscriber. */
public sealed interface ChangeEvent extends Event {

  /** {@code wanted} is absent when the subscriber is to be deleted. */
  record ChangeBegun(long revision, Instant deadline, @Nullable Profile wanted)
      implements ChangeEvent {}

  record ChangeCommitted(List<Group> groups, @Nullable Secrets secrets)
      implements ChangeEvent, ObservableEvent {}

  record ChangeAborted() implements ChangeEvent {}

  /** The groups, the directory and the indexes agree with the decision. */
  record ChangeFinished() implements ChangeEvent {}
}
