package io.shardhss.core.entity.subscriber.sh;

import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.identity.GroupId;
import java.time.Instant;
import java.util.List;

/**
 * The subscriber's half of a request that spans an alias group too, as an event and as a part of
 * its state. It takes effect if the group carries out its own half. Until that is known, other
 * requests wait.
 *
 * @param ticket counts the subscriber's intents
 * @param deadline the time from which anyone may have the group abort it
 */
public record Intent(long ticket, GroupId group, Instant deadline, List<Stamped> events)
    implements Event {
  /** The group's decision is known. */
  public record Concluded(boolean carriedOut) implements Event {}
}
