package io.shardhss.core.procedure.swx;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.network.AaaServer;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What an AAA server's request comes to.
 *
 * @param otherServer present where that one serves the user, so that the request was not carried
 *     out
 * @param value absent then, and where the request asks for nothing
 */
public record AaaAnswer<T>(@Nullable HostName otherServer, @Nullable T value) {
  static <T> AaaAnswer<T> of(@Nullable T value) {
    return new AaaAnswer<>(null, value);
  }

  static <T> AaaAnswer<T> servedBy(AaaServer other) {
    return new AaaAnswer<>(other.peer().host(), null);
  }

  /** Goes on with the value, if there is one. */
  <U> CompletableFuture<Outcome<AaaAnswer<U>>> ifServed(
      Function<T, CompletableFuture<Outcome<AaaAnswer<U>>>> next) {
    return value == null
        ? completedFuture(Outcome.ok(new AaaAnswer<>(otherServer, null)))
        : next.apply(value);
  }

  <U> AaaAnswer<U> map(Function<T, U> change) {
    return new AaaAnswer<>(otherServer, value == null ? null : change.apply(value));
  }
}
