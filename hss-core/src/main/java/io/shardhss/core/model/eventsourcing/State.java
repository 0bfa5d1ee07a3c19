package io.shardhss.core.model.eventsourcing;

import java.util.List;

/** The immutable state of an entity. */
public interface State<S> {

  S apply(Stamped stamped);

  static <S extends State<S>> S after(S state, List<Stamped> events) {
    S result = state;
    for (Stamped event : events) {
      result = result.apply(event);
    }
    return result;
  }
}
