package io.shardhss.core.entity.settings;

import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.network.ServingList;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.SharedName;
import io.shardhss.core.model.value.Immutable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The move of a list of subscribers to another service profile, and how far it has come. As an
 * event, it replaces the move with its id.
 *
 * @param using the profile or APN whose users are meant, unless those {@code servedBy} a node are
 * @param after the place in the list from which it goes on; absent once it has ended
 * @param problem why it has ended early
 */
public record Move(
    long id,
    @Nullable SharedName using,
    @Nullable ServingList servedBy,
    ProfileName to,
    Author author,
    long moved,
    @Nullable String after,
    @Nullable String problem)
    implements Event {
  /** How many the settings keep. The oldest one that has ended makes room for a new one. */
  public static final int MAX_KEPT = 32;

  public boolean isUnderWay() {
    return after != null;
  }

  public Move advanced(int more, @Nullable String next, @Nullable String trouble) {
    return new Move(id, using, servedBy, to, author, moved + more, next, trouble);
  }

  /** Moves end in the order in which they began, so the first is the one to drop. */
  List<Move> enteredInto(List<Move> moves) {
    return moves.stream().anyMatch(one -> one.id == id)
        ? moves.stream().map(one -> one.id == id ? this : one).toList()
        : Immutable.append(moves, this, MAX_KEPT);
  }
}
