package io.shardhss.diameter.trace;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.procedure.trace.TraceEntry;
import io.shardhss.diameter.sh.UserIdentities;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A request in either direction, and its answer. Either may be malformed.
 *
 * @param subject absent where it is to be read from the request
 */
record MessagePair(
    Procedure procedure,
    HostName peer,
    Packet request,
    @Nullable String subject,
    @Nullable Packet answer,
    @Nullable Result result,
    long nanos) {
  private static final String WITHHELD = "\"…\"";

  /** {@code self} is this node's Origin-Host. */
  TraceEntry describe(Instant at, HostName self) {
    boolean inbound = procedure.kind() == TraceEntry.Kind.REQUEST;
    return new TraceEntry(
        at,
        procedure.kind(),
        procedure.name(),
        peer.name(),
        text(request, inbound ? Attribute.ORIGIN_HOST : Attribute.DESTINATION_HOST),
        null,
        UserIdentities.named(request.avps()).stream().findFirst().orElse(null),
        subject == null ? procedure.subject().apply(request.avps()) : subject,
        result == null
            ? null
            : new TraceEntry.Result(
                result.code(), result.experimental(), result.name().orElse(null)),
        refusal(self),
        Duration.ofNanos(nanos));
  }

  /** Another host's Error-Message is not kept: it may quote anything. */
  private TraceEntry.@Nullable Refusal refusal(HostName self) {
    if (answer == null || result == null) {
      return new TraceEntry.Refusal(
          "Delivery: the peer must answer",
          answer == null ? "no answer came in time" : "the answer has no result");
    }
    if (!result.isRefusal()) {
      return null;
    }
    String host = text(answer, Attribute.ORIGIN_HOST);
    if (!host.equalsIgnoreCase(self.name())) {
      return new TraceEntry.Refusal(
          "The other side: it must accept the request", host + " refused it");
    }
    String detail = text(answer, Attribute.ERROR_MESSAGE);
    return new TraceEntry.Refusal(procedure.step(result, detail), withoutData(result, detail));
  }

  /** The sender is told which part of its document is wrong. A reader of the trace is not. */
  private static String withoutData(Result result, String detail) {
    if (result.equals(Result.USER_DATA_NOT_RECOGNIZED)) {
      return "the service data is corrupt; the answer says where";
    }
    int quote = detail.indexOf('"');
    return quote >= 0 && detail.startsWith(Attribute.USER_DATA + ":")
        ? detail.substring(0, quote) + WITHHELD + detail.substring(detail.lastIndexOf('"') + 1)
        : detail;
  }

  private static String text(Packet packet, Attribute attribute) {
    return packet.avps().all(attribute).stream().findFirst().map(UserIdentities::shown).orElse("");
  }
}
