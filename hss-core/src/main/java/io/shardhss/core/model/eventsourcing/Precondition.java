package io.shardhss.core.model.eventsourcing;

import io.shardhss.core.model.value.Done;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a writer expects to replace. It is checked at the instant of the change. */
public interface Precondition<T> {
  String EXISTS = "it exists already";
  String CHANGED = "somebody has changed it since it was read; read it again";
  String ABSENT = "it has been deleted, or has never existed";

  static <T> Precondition<T> none() {
    return stored -> true;
  }

  boolean holdsFor(Optional<T> stored);

  /** Why it does not hold. */
  default String objectionTo(Optional<T> stored) {
    return stored.isPresent() ? CHANGED : ABSENT;
  }

  default Outcome<Done> check(@Nullable T stored) {
    Optional<T> found = Optional.ofNullable(stored);
    return holdsFor(found)
        ? Outcome.ok(Done.DONE)
        : Outcome.refused(Reason.PRECONDITION_FAILED, objectionTo(found));
  }
}
