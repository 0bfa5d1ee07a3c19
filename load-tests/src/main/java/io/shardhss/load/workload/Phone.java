package io.shardhss.load.workload;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.model.value.Done;
import io.shardhss.core.procedure.cx.ServerAssignmentType;
import io.shardhss.core.procedure.swx.AaaAssignment;
import io.shardhss.diameter.cx.CxRequests;
import io.shardhss.diameter.s6a.S6aRequests;
import io.shardhss.diameter.swx.SwxRequests;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.zh.ZhRequests;
import io.shardhss.load.generator.Usim;
import io.shardhss.load.history.HistoryEvent;
import io.shardhss.load.history.OperationHistory;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;

/** One user's card. It is authenticated on Cx, S6a, SWx and Zh, one request at a time. */
final class Phone {
  /** Enough to keep the sequence ahead of the clock, which would else hide a lost write. */
  private static final int VECTORS = 16;

  private final Usim card = new Usim(Usim.OPC);
  private final SubscriberRecord subscriber;
  private final OperationHistory history;
  private volatile CompletableFuture<?> underWay = completedFuture(Done.DONE);

  Phone(SubscriberRecord subscriber, OperationHistory history) {
    this.subscriber = subscriber;
    this.history = history;
  }

  boolean isIdle() {
    return underWay.isDone();
  }

  /** Does nothing while the last turn is under way. */
  void attachAndRegister(
      CallingServer mme, CallingServer cscf, CallingServer aaa, CallingServer bsf) {
    if (!isIdle()) {
      return;
    }
    S6aRequests s6a = new S6aRequests(mme.origin());
    CxRequests cx = new CxRequests(cscf.origin());
    SwxRequests swx = new SwxRequests(aaa.origin());
    String imsi = subscriber.imsi();
    String uri = subscriber.uri();
    String owner = subscriber.privateIdentity();
    underWay =
        authenticate(mme, s6a.vectors(imsi, VECTORS), Phone::challengesOfS6a)
            .thenCompose(done -> ask(mme, s6a.attach(imsi, S6aRequests.MME)))
            .thenCompose(
                done ->
                    authenticate(
                        cscf,
                        cx.authenticate(uri, owner, "Digest-AKAv1-MD5"),
                        Phone::challengesOfItem))
            .thenCompose(
                done -> ask(cscf, cx.assign(ServerAssignmentType.REGISTRATION, uri, owner)))
            .thenCompose(done -> authenticate(aaa, swx.vectors(imsi, 1), Phone::challengesOfItem))
            .thenCompose(done -> ask(aaa, swx.assign(imsi, AaaAssignment.REGISTRATION)))
            .thenCompose(
                done ->
                    authenticate(
                        bsf,
                        new ZhRequests(bsf.origin()).bootstrap(owner),
                        Phone::challengesOfItem))
            .whenComplete(
                (done, failure) -> {
                  if (failure != null) {
                    history.add(
                        new HistoryEvent.Failure(
                            history.now(),
                            uri,
                            requireNonNullElse(failure.getCause(), failure).toString()));
                  }
                });
  }

  private CompletableFuture<Void> authenticate(
      CallingServer peer, Packet request, Function<Avps, Stream<byte[]>> challenges) {
    long began = history.now();
    return ask(peer, request)
        .thenAccept(
            answer ->
                history.add(
                    new HistoryEvent.Vectors(
                        began,
                        history.now(),
                        subscriber.uri(),
                        challenges
                            .apply(answer)
                            .map(
                                challenge ->
                                    card.check(challenge)
                                        .orElseThrow(
                                            () ->
                                                new IllegalStateException(
                                                    "the card refuses a vector"))
                                        .sqn())
                            .toList())));
  }

  private static Stream<byte[]> challengesOfS6a(Avps answer) {
    return answer.one(Attribute.AUTHENTICATION_INFO).group().all(Attribute.E_UTRAN_VECTOR).stream()
        .map(AvpField::group)
        .map(
            vector ->
                ByteBuffer.allocate(32)
                    .put(vector.one(Attribute.RAND).bytes())
                    .put(vector.one(Attribute.AUTN).bytes())
                    .array());
  }

  private static Stream<byte[]> challengesOfItem(Avps answer) {
    return Stream.of(
        answer.one(Attribute.SIP_AUTH_DATA_ITEM).group().one(Attribute.SIP_AUTHENTICATE).bytes());
  }

  private static CompletableFuture<Avps> ask(CallingServer peer, Packet request) {
    return peer.persistently(request)
        .thenApply(
            answer -> {
              if (!answer.result().isSuccess()) {
                throw new IllegalStateException(
                    "command " + request.command() + " got " + answer.explanation());
              }
              return answer.packet().avps();
            });
  }
}
