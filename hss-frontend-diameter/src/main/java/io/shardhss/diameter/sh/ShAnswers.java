package io.shardhss.diameter.sh;

import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.ShFeature;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.procedure.sh.ShAnswer;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Framer;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import io.shardhss.diameter.xml.ShDataWriter;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The answers to one Sh request. Each lists all of the HSS's features (TS 29.229 §7.2.1). */
record ShAnswers(Origin origin, Packet request) {
  /** Leaves room for the other AVPs in a message that a peer like ourselves would take. */
  private static final int MAX_DOCUMENT = Framer.MAX_MESSAGE - (8 << 10);

  Packet success(ShAnswer answer, List<Datum> shown, @Nullable Instant expiry) {
    Optional<byte[]> document = ShDataWriter.document(shown);
    boolean fits = document.filter(bytes -> bytes.length > MAX_DOCUMENT).isEmpty();
    if (!fits && request.is(CommandCode.USER_DATA)) {
      return refusal(Result.TOO_MUCH_DATA, "the answer would exceed 1 MiB; ask for less at a time");
    }
    return answer(
        Result.SUCCESS,
        avps -> {
          UserIdentities.add(avps, answer.wildcarded());
          // A subscription stands by now, and its answer may do without the data.
          document.filter(bytes -> fits).ifPresent(bytes -> avps.add(Attribute.USER_DATA, bytes));
          if (expiry != null) {
            avps.add(Attribute.EXPIRY_TIME, expiry);
          }
        });
  }

  Packet refusal(Result result, String detail) {
    return refusal(new RejectedException(result, detail));
  }

  Packet refusal(RejectedException fault) {
    return answer(fault.result(), fault::addTo);
  }

  Packet refusal(Outcome.Refused<?> refused) {
    return refusal(refused, Set.of(), List.of());
  }

  /**
   * With Update-Eff and Update-Eff-Enhance, the answer names what has failed (TS 29.328 §6.1.2.1).
   */
  Packet refusal(Outcome.Refused<?> refused, Set<ShFeature> features, List<RepositoryData> items) {
    Topic topic = refused.topic();
    return answer(
        Result.of(refused.reason()),
        avps -> {
          avps.add(Attribute.ERROR_MESSAGE, refused.detail());
          if (refused.reason() == Reason.USER_NAME_NEEDED) {
            Avps.missing(Attribute.USER_NAME).addCulpritTo(avps);
          }
          if (topic != null && features.contains(ShFeature.UPDATE_EFF)) {
            items.stream()
                .filter(item -> item.service().equals(topic.service()))
                .forEach(
                    item ->
                        avps.add(
                            Attribute.REPOSITORY_DATA_ID,
                            new Avps()
                                .add(Attribute.SERVICE_INDICATION, item.service().name())
                                .add(Attribute.SEQUENCE_NUMBER, item.sequence().value())));
          }
          if (topic != null && features.contains(ShFeature.UPDATE_EFF_ENHANCE)) {
            avps.add(Attribute.DATA_REFERENCE, topic.reference().number());
          }
        });
  }

  private Packet answer(Result result, Consumer<Avps> body) {
    return origin.answer(
        request,
        result,
        avps -> {
          SupportedFeatures.offer(avps, false);
          body.accept(avps);
        });
  }
}
