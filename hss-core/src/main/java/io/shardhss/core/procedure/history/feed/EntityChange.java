package io.shardhss.core.procedure.history.feed;

import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.settings.ChangeKind;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A line of the history without its values, so that it can hold no secret. It is stored.
 *
 * @param id its time, a hash of its entity and its place in its entry, in hex. The feed is sorted
 *     by it.
 * @param action present for a subscriber and for repository data
 * @param identity for a change of an alias group, its first member if it has any
 * @param service present for repository data, like {@code sequence}
 */
public record EntityChange(
    String id,
    Instant at,
    Author author,
    ChangeKind kind,
    @Nullable Action action,
    @Nullable PublicIdentity identity,
    @Nullable ServiceIndication service,
    @Nullable SequenceNumber sequence) {

  /** What became of a value. The names are stored. */
  public enum Action {
    CREATED,
    CHANGED,
    DELETED;

    static Action between(@Nullable Object before, @Nullable Object after) {
      if (after == null) {
        return DELETED;
      }
      return before == null ? CREATED : CHANGED;
    }
  }
}
