package io.shardhss.cluster.entity;

import io.shardhss.core.entity.Request;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import org.jspecify.annotations.Nullable;

/** The answer to an {@link EntityCall}. */
public sealed interface Reply {
  /** {@code request} tells another node what type {@code value} has. */
  record Served(Class<?> request, Object value) implements Reply {}

  record Refused(Reason reason, String detail, @Nullable Topic topic) implements Reply {}

  record Unavailable(String detail, boolean inDoubt) implements Reply {}

  /** The entity has not seen the call, and is no longer here. The call is to be sent again. */
  record Moved() implements Reply {}

  static <R> Reply of(Request<?, R> request, Outcome<R> outcome) {
    return outcome.<Reply>fold(
        value -> new Served(request.getClass(), value),
        refusal -> new Refused(refusal.reason(), refusal.detail(), refusal.topic()));
  }
}
