package io.shardhss.diameter.server;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A request to the HSS, with what all applications read from it and put into its answer.
 *
 * @param peer the sender, or the agent that has passed the request on
 * @param answerAvps what its interface adds to its answers
 */
public record InboundRequest(
    Origin origin, Packet request, HostName sender, HostName peer, AnswerAvps answerAvps) {
  /** What an interface adds to answers, beyond the result. */
  public interface AnswerAvps {
    /** For every answer, a refusal too. */
    default void always(Packet request, Avps answer) {}

    default void refused(Packet request, Reason reason, Avps answer) {}
  }

  public InboundRequest(Origin origin, Packet request, HostName sender, HostName peer) {
    this(origin, request, sender, peer, new AnswerAvps() {});
  }

  /** Checks the AVPs that every request has, and gives the way back to its sender. */
  public ReturnAddress check() {
    Avps avps = request.avps();
    avps.one(Attribute.SESSION_ID);
    if (request.application() != CommandCode.S6A) {
      avps.one(Attribute.VENDOR_SPECIFIC_APPLICATION_ID);
    }
    avps.one(Attribute.AUTH_SESSION_STATE).flag();
    HostName addressed = origin.addressedBy(request).realm();
    return new ReturnAddress(
        sender,
        avps.one(Attribute.ORIGIN_REALM).as(HostName::new),
        sender.equals(peer) ? null : peer,
        addressed.equals(origin.realm()) ? null : addressed);
  }

  /** Answers a rejection, whether that is thrown at once or later. */
  public CompletableFuture<Packet> serve(Function<ReturnAddress, CompletableFuture<Packet>> work) {
    return Futures.attempt(() -> work.apply(check()))
        .exceptionallyCompose(
            failure ->
                requireNonNullElse(failure.getCause(), failure) instanceof RejectedException fault
                    ? completedFuture(answer(fault.result(), fault::addTo))
                    : failedFuture(failure));
  }

  public <T> CompletableFuture<Packet> answer(
      CompletableFuture<Outcome<T>> work, BiConsumer<Avps, T> body) {
    return answer(work, value -> Result.SUCCESS, body);
  }

  public <T> CompletableFuture<Packet> answer(
      CompletableFuture<Outcome<T>> work, Function<T, Result> result, BiConsumer<Avps, T> body) {
    return work.thenApply(
        outcome ->
            outcome.fold(
                value -> answer(result.apply(value), avps -> body.accept(avps, value)),
                this::refusal));
  }

  private Packet refusal(Outcome.Refused<?> refused) {
    return answer(
        Result.of(refused.reason()),
        avps -> {
          avps.add(Attribute.ERROR_MESSAGE, refused.detail());
          answerAvps.refused(request, refused.reason(), avps);
        });
  }

  private Packet answer(Result result, Consumer<Avps> body) {
    return origin.answer(
        request,
        result,
        avps -> {
          answerAvps.always(request, avps);
          body.accept(avps);
        });
  }
}
