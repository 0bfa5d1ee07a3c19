package io.shardhss.core.procedure.swx;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.AuthenticationData;
import io.shardhss.core.locating.KeyedSequencer;
import io.shardhss.core.locating.Locator;
import io.shardhss.core.locating.keys.AuthVectors;
import io.shardhss.core.locating.saga.IntentSaga;
import io.shardhss.core.model.authentication.AkaSequence;
import io.shardhss.core.model.authentication.AuthVector;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.network.AaaServer;
import io.shardhss.core.model.value.Done;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes each request of SWx to its subscriber. A server's changes keep their order. */
public record Swx(
    Supplier<Settings> settings, Locator locator, IntentSaga subscribers, AuthVectors authVectors) {

  /**
   * A server's request for vectors.
   *
   * @param takesOver whether it says that the user's server has failed
   * @param accessNetwork the ANID, for EAP-AKA'; absent for EAP-AKA
   * @param resync the RAND and the AUTS, in hex
   */
  public record VectorRequest(
      AaaServer server,
      boolean takesOver,
      long count,
      @Nullable String accessNetwork,
      @Nullable String resync) {}

  /** §8.1.2.1. A request that is refused changes nothing. */
  public CompletableFuture<Outcome<AaaAnswer<List<AuthVector>>>> authenticate(
      VectorRequest wanted) {
    AaaServer server = wanted.server();
    Author author = Author.peer(server.peer().host());
    return locator.run(
        server.imsi(),
        false,
        Locator.Task.of(
            author,
            KeyedSequencer.Order.FREE,
            target ->
                requireOwnNetwork(server)
                    .thenAsk(fit -> authenticate(target.subscriber(), wanted, author))));
  }

  /** §8.1.2.2.2. */
  public CompletableFuture<Outcome<AaaAnswer<Datum.PacketData>>> assign(AaaAssignment request) {
    Author author = Author.peer(request.peer().host());
    return locator.run(
        request.imsi(),
        false,
        Locator.Task.of(
            author,
            KeyedSequencer.Order.IN_TURN,
            target -> subscribers.ask(target.subscriber(), request, author)));
  }

  private Outcome<Done> requireOwnNetwork(AaaServer server) {
    return settings
        .get()
        .barredFromSpeaking(server.peer(), plmns -> server.access().isInAny(plmns, server.imsi()))
        .map(
            host ->
                Outcome.<Done>refused(
                    Reason.AUTHORIZATION_REJECTED,
                    "the user's network is not among the plmns of " + host))
        .orElse(Outcome.ok(Done.DONE));
  }

  private CompletableFuture<Outcome<AaaAnswer<List<AuthVector>>>> authenticate(
      SubscriberId id, VectorRequest wanted, Author author) {
    return subscribers
        .ask(id, new AaaAuthentication.Prepare(wanted.server(), wanted.takesOver()), author)
        .thenCompose(
            prepared ->
                prepared.thenAsk(
                    answer ->
                        answer.thenAsk(
                            authData ->
                                authVectors
                                    .open(id, authData)
                                    .thenCompose(
                                        keys -> issue(id, wanted, authData, keys, author)))));
  }

  private CompletableFuture<Outcome<AaaAnswer<List<AuthVector>>>> issue(
      SubscriberId id,
      VectorRequest wanted,
      AuthenticationData authData,
      Credentials keys,
      Author author) {
    int count = (int) Math.min(wanted.count(), AuthVectors.MAX_VECTORS);
    String network = wanted.accessNetwork();
    AkaSequence.Use use = network == null ? AkaSequence.Use.EAP_AKA : AkaSequence.Use.EAP_AKA_PRIME;
    Function<AkaSequence, List<AuthVector>> vectors =
        sequence ->
            AuthVectors.of(sequence.latest(count, use), use, authData, keys).stream()
                .map(vector -> network == null ? vector : vector.boundTo(network))
                .toList();
    return authVectors
        .sequenceRequest(count, authData, keys, wanted.resync(), Reason.UNABLE_TO_COMPLY)
        .thenCompose(
            drawn ->
                drawn.thenAsk(
                    numbers ->
                        subscribers.ask(
                            id,
                            new AaaAuthentication.Issue(
                                wanted.server(), wanted.takesOver(), numbers),
                            author)))
        .thenApply(issued -> issued.map(answer -> answer.map(vectors)));
  }
}
