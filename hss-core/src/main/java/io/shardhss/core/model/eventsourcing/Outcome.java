package io.shardhss.core.model.eventsourcing;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.model.data.Topic;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a request comes to: a value, or an expected refusal. */
public sealed interface Outcome<T> {

  /** The request was served. */
  record Ok<T>(T value) implements Outcome<T> {}

  /**
   * The request was refused.
   *
   * @param detail a sentence for whoever sent it
   * @param topic the part of the request that was at fault, where it has parts
   */
  record Refused<T>(Reason reason, String detail, @Nullable Topic topic) implements Outcome<T> {
    public Refused<T> about(Topic part) {
      return new Refused<>(reason, detail, part);
    }

    /** The same refusal, as the outcome of another request. */
    public <U> Outcome<U> passOn() {
      return new Refused<>(reason, detail, topic);
    }
  }

  static <T> Outcome<T> ok(T value) {
    return new Ok<>(value);
  }

  static <T> Outcome<T> refused(Reason reason, String detail) {
    return new Refused<>(reason, detail, null);
  }

  default <U> U fold(Function<T, U> served, Function<Refused<T>, U> refused) {
    return this instanceof Ok<T> ok ? served.apply(ok.value()) : refused.apply((Refused<T>) this);
  }

  default <U> Outcome<U> then(Function<T, Outcome<U>> next) {
    return fold(next, Refused::passOn);
  }

  default <U> CompletableFuture<Outcome<U>> thenAsk(
      Function<T, CompletableFuture<Outcome<U>>> next) {
    return fold(next, refusal -> completedFuture(refusal.passOn()));
  }

  default <U> Outcome<U> map(Function<T, U> change) {
    return then(value -> ok(change.apply(value)));
  }

  default boolean isRefused(Reason reason) {
    return this instanceof Refused<T> refusal && refusal.reason() == reason;
  }

  /** Whether an update has met another, and may be made again on that one's result. */
  default boolean isRaced() {
    return isRefused(Reason.TRANSPARENT_DATA_OUT_OF_SYNC)
        || isRefused(Reason.PRIOR_UPDATE_IN_PROGRESS);
  }

  /** The value of a request that no rule refuses. */
  default T orThrow() {
    if (this instanceof Ok<T> ok) {
      return ok.value();
    }
    throw new IllegalStateException(toString());
  }
}
