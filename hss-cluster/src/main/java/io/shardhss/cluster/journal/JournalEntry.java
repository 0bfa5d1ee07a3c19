package io.shardhss.cluster.journal;

import io.shardhss.core.model.eventsourcing.Stamped;
import java.util.List;

/**
 * The events of one decision: one event for Pekko Persistence, and one row of its journal.
 *
 * @param follows the last entry that its writer knew
 * @param events none, when the entry only shuts out the late writes of former owners
 */
public record JournalEntry(Position position, Position follows, List<Stamped> events) {}
