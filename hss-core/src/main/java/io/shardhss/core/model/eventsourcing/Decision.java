package io.shardhss.core.model.eventsourcing;

import io.shardhss.core.model.value.Immutable;
import java.util.List;
import java.util.function.Function;

/**
 * The events that a request causes, and its outcome.
 *
 * @param lazy whether the outcome may be given before the events are durable
 */
public record Decision<R>(List<Event> events, Outcome<R> outcome, boolean lazy) {

  public static <R> Decision<R> answer(R value) {
    return new Decision<>(List.of(), Outcome.ok(value), false);
  }

  public static <R> Decision<R> refuse(Reason reason, String detail) {
    return new Decision<>(List.of(), Outcome.refused(reason, detail), false);
  }

  public static <R> Decision<R> refuse(Outcome.Refused<?> refusal) {
    return new Decision<>(List.of(), refusal.passOn(), false);
  }

  /** Answers once the event is durable. */
  public static <R> Decision<R> record(Event event, R value) {
    return new Decision<>(List.of(event), Outcome.ok(value), false);
  }

  /** Answers once the events are durable, or at once where there are none. */
  public static <R> Decision<R> record(List<Event> events, R value) {
    return new Decision<>(events, Outcome.ok(value), false);
  }

  /** Answers at once. For an event whose loss costs no more than some repeated work. */
  public static <R> Decision<R> recordLazily(Event event, R value) {
    return new Decision<>(List.of(event), Outcome.ok(value), true);
  }

  public <U> Decision<U> map(Function<R, U> change) {
    return new Decision<>(events, outcome.map(change), lazy);
  }

  /** The same, with other events ahead of its own. */
  public Decision<R> after(List<Event> earlier) {
    return new Decision<>(Immutable.concat(earlier, events), outcome, lazy);
  }
}
