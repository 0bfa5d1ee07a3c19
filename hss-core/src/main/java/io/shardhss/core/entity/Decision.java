package io.shardhss.core.entity;

import java.util.List;

/**
 * The events that a request causes, and its outcome.
 *
 * @param lazy whether the outcome may be given before the events are durable
 */
public record Decision<E, R>(List<E> events, Outcome<R> outcome, boolean lazy) {

  public static <E, R> Decision<E, R> answer(R value) {
    return new Decision<>(List.of(), Outcome.ok(value), false);
  }

  public static <E, R> Decision<E, R> refuse(Reason reason, String detail) {
    return new Decision<>(List.of(), Outcome.refused(reason, detail), false);
  }

  /** Answers once the event is durable. */
  public static <E, R> Decision<E, R> record(E event, R value) {
    return new Decision<>(List.of(event), Outcome.ok(value), false);
  }

  /** Answers at once. For an event whose loss costs no more than some repeated work. */
  public static <E, R> Decision<E, R> note(E event, R value) {
    return new Decision<>(List.of(event), Outcome.ok(value), true);
  }
}
