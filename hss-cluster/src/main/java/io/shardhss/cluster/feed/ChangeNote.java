package io.shardhss.cluster.feed;

import io.shardhss.cluster.journal.JournalEntry;
import io.shardhss.cluster.journal.Position;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.procedure.history.feed.EntityChange;
import java.util.List;

/**
 * The changes that an entity is about to write as the entry at a position. They have one time. It
 * is stored.
 */
public record ChangeNote(EntityId entity, Position position, List<EntityChange> changes) {
  /** The time is compared too, because each attempt at an offline import uses the same position. */
  public boolean describes(JournalEntry entry) {
    return entry.position().equals(position)
        && entry.events().stream().anyMatch(event -> event.at().equals(changes.get(0).at()));
  }

  long millis() {
    return changes.get(0).at().toEpochMilli();
  }
}
