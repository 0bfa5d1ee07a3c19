package io.shardhss.diameter.sh;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.watcher.Conditions;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.ShFeature;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.Operation;
import io.shardhss.core.procedure.sh.Expiries;
import io.shardhss.core.procedure.sh.Sh;
import io.shardhss.core.procedure.sh.ShRequester;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.server.Application;
import io.shardhss.diameter.server.InboundRequest;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import io.shardhss.diameter.xml.ShData;
import io.shardhss.diameter.xml.ShDataReader;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Serves UDR, PUR and SNR from this HSS's own data. */
public final class ShApplication implements Application {
  private final Origin origin;
  private final Sh sh;
  private final Expiries expiries;

  public ShApplication(Origin origin, Sh sh, Expiries expiries) {
    this.origin = origin;
    this.sh = sh;
    this.expiries = expiries;
  }

  @Override
  public boolean serves(Packet request) {
    return request.application() == CommandCode.SH && CommandCode.isForHss(request);
  }

  @Override
  public CompletableFuture<Packet> serve(Packet request, HostName sender, HostName peer) {
    ShAnswers answers = new ShAnswers(origin, request);
    try {
      return serve(request, sender, peer, answers);
    } catch (RejectedException fault) {
      return completedFuture(answers.refusal(fault));
    }
  }

  private CompletableFuture<Packet> serve(
      Packet request, HostName sender, HostName peer, ShAnswers answers) {
    Avps avps = request.avps();
    ReturnAddress from = new InboundRequest(origin, request, sender, peer).check();
    Optional<Set<ShFeature>> features = SupportedFeatures.shared(avps);
    if (features.isEmpty()) {
      return completedFuture(
          answers.refusal(
              Result.FEATURE_UNSUPPORTED,
              "the request relies on a feature that is not known here"));
    }
    ShRequester requester =
        new ShRequester(
            sender,
            UserIdentities.read(avps),
            UserIdentities.wildcard(avps).orElse(null),
            avps.find(Attribute.USER_NAME)
                .map(field -> field.as(PrivateIdentity::new).name())
                .orElse(null),
            features.get());
    if (request.is(CommandCode.USER_DATA)) {
      return pull(avps, requester, answers);
    }
    return request.is(CommandCode.PROFILE_UPDATE)
        ? update(request, requester, answers)
        : subscribe(avps, requester, answers, from);
  }

  /** Where nothing at all is available, the answer has no User-Data (§6.1.1.1, step 5). */
  private CompletableFuture<Packet> pull(Avps avps, ShRequester requester, ShAnswers answers) {
    AccessKeys keys =
        new AccessKeys(avps, Operation.PULL, requester.features().contains(ShFeature.NOTIF_EFF));
    List<DataReference> references = references(avps, keys.several());
    return sh.permit(requester, Operation.PULL, references)
        .thenAsk(
            permit -> {
              List<Topic> topics = keys.topics(references);
              return sh.pull(permit, topics, keys.locating(topics));
            })
        .thenApply(
            outcome ->
                outcome.fold(
                    answer ->
                        answers.success(
                            answer,
                            answer.data().stream().allMatch(Datum::isEmpty)
                                ? List.of()
                                : answer.data(),
                            null),
                    answers::refusal));
  }

  private CompletableFuture<Packet> update(
      Packet request, ShRequester requester, ShAnswers answers) {
    Set<ShFeature> features = requester.features();
    List<DataReference> references =
        references(request.avps(), features.contains(ShFeature.UPDATE_EFF_ENHANCE));
    AvpField field = request.avps().one(Attribute.USER_DATA);
    return sh.permit(requester, Operation.UPDATE, references)
        .fold(
            permit -> {
              ShData document = field.read(xml -> ShDataReader.read(xml.bytes()));
              List<RepositoryData> items =
                  references.contains(DataReference.REPOSITORY_DATA)
                      ? field.read(xml -> document.changes(features.contains(ShFeature.UPDATE_EFF)))
                      : List.of();
              return sh.update(
                      permit,
                      references,
                      items,
                      field.read(xml -> document.edits(references)),
                      request.endToEnd())
                  .thenApply(
                      outcome ->
                          outcome.fold(
                              answer -> answers.success(answer, List.of(), null),
                              refused -> answers.refusal(refused, features, items)));
            },
            refused -> completedFuture(answers.refusal(refused, features, List.of())));
  }

  private CompletableFuture<Packet> subscribe(
      Avps avps, ShRequester requester, ShAnswers answers, ReturnAddress from) {
    AccessKeys keys =
        new AccessKeys(
            avps, Operation.SUBSCRIBE, requester.features().contains(ShFeature.NOTIF_EFF));
    List<DataReference> references = references(avps, keys.several());
    boolean stop = avps.one(Attribute.SUBS_REQ_TYPE).flag();
    boolean sendData = avps.find(Attribute.SEND_DATA_INDICATION).map(AvpField::flag).orElse(false);
    Instant expiry =
        stop
            ? null
            : expiries.grant(avps.find(Attribute.EXPIRY_TIME).map(AvpField::time).orElse(null));
    return sh.permit(requester, Operation.SUBSCRIBE, references)
        .thenAsk(
            permit -> {
              List<Topic> topics = keys.topics(references);
              if (stop) {
                return sh.unsubscribe(permit, topics);
              }
              if (references.contains(DataReference.UE_REACHABILITY_FOR_IP)) {
                avps.one(Attribute.ONE_TIME_NOTIFICATION).choice(List.of(true));
              }
              return sh.subscribe(
                  permit,
                  topics,
                  new Conditions(
                      from.realm(),
                      from.relay(),
                      requester.userName(),
                      requester.features(),
                      expiry,
                      from.addressed()));
            })
        .thenApply(
            outcome ->
                outcome.fold(
                    answer -> answers.success(answer, sendData ? answer.data() : List.of(), expiry),
                    answers::refusal));
  }

  private static List<DataReference> references(Avps avps, boolean several) {
    return avps.some(Attribute.DATA_REFERENCE, several).stream()
        .map(field -> field.read(value -> DataReference.numbered(value.number())))
        .distinct()
        .toList();
  }
}
