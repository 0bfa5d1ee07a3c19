package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.settings.Move;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.network.ServingList;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.SharedName;
import org.jspecify.annotations.Nullable;

/** The record of the moves, in the settings. */
public sealed interface MoveRequest extends Request<Settings, Move> {
  /** One of {@code using} and {@code servedBy} is present. */
  record Begin(@Nullable SharedName using, @Nullable ServingList servedBy, ProfileName to)
      implements MoveRequest {
    @Override
    public Decision<Move> decide(Settings state, Context context) {
      if (!state.has(to)) {
        return Decision.refuse(Reason.INVALID, to.label() + " does not exist; correct to");
      }
      if (using != null && !state.has(using)) {
        return Decision.refuse(Reason.INVALID, using.label() + " does not exist");
      }
      if (state.moves().stream().filter(Move::isUnderWay).count() >= Move.MAX_KEPT) {
        return Decision.refuse(Reason.CONFLICT, Move.MAX_KEPT + " moves are waiting already");
      }
      Move move =
          new Move(state.revision() + 1, using, servedBy, to, context.author(), 0, "", null);
      return Decision.record(move, move);
    }
  }

  /** Notes a step, unless somebody else has taken it meanwhile. */
  record Advance(Move from, Move to) implements MoveRequest {
    @Override
    public Decision<Move> decide(Settings state, Context context) {
      return state.moves().contains(from)
          ? Decision.record(to, to)
          : Decision.refuse(Reason.CONFLICT, "the move has gone on meanwhile");
    }
  }
}
