package io.shardhss.core.model.eventsourcing;

import io.shardhss.core.model.value.Done;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a writer expects to replace. It is checked at the instant of the change. */
public interface Precondition<T> {
  String UNMET = "what is stored is not what the request expects; read it again";

  static <T> Precondition<T> none() {
    return stored -> true;
  }

  boolean holdsFor(Optional<T> stored);

  default Outcome<Done> check(@Nullable T stored) {
    return holdsFor(Optional.ofNullable(stored))
        ? Outcome.ok(Done.DONE)
        : Outcome.refused(Reason.PRECONDITION_FAILED, UNMET);
  }
}
