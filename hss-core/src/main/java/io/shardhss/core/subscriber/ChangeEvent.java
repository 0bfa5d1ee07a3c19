package io.shardhss.core.subscriber;

import io.shardhss.core.entity.Event;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps of the operator's changes to a subscriber. */
public sealed interface ChangeEvent extends Event {

  /** {@code wanted} is absent when the subscriber is to be deleted. */
  record ChangeBegun(long revision, Instant deadline, @Nullable Profile wanted)
      implements ChangeEvent {}

  record ChangeCommitted(List<Group> groups, @Nullable Secrets secrets) implements ChangeEvent {}

  record ChangeAborted() implements ChangeEvent {}

  /** The groups, the directory and the indexes agree with the decision. */
  record ChangeFinished() implements ChangeEvent {}
}
