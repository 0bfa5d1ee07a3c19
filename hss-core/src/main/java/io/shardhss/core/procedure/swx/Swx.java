package io.shardhss.core.procedure.swx;

import static java.util.concurrent.CompletableFuture.completedFuture;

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
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Done;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes each request of SWx to its subscriber. A server's changes keep their order. */
public record Swx(
    Supplier<Settings> settings, Locator locator, IntentSaga subscribers, AuthVectors authVectors) {
  public static final String EAP_AKA = "EAP-AKA";
  public static final String EAP_AKA_PRIME = "EAP-AKA'";

  /**
   * A server's request for vectors.
   *
   * @param takesOver whether it says that the user's server has failed
   * @param accessNetwork the ANID, present just for EAP-AKA'
   * @param resync the RAND and the AUTS, in hex
   */
  public record VectorRequest(
      AaaServer server,
      boolean takesOver,
      String scheme,
      long count,
      @Nullable String accessNetwork,
      @Nullable String resync) {
    private Author author() {
      return Author.peer(server.peer().host());
    }
  }

  /** §8.1.2.1. A request that is refused changes nothing. */
  public CompletableFuture<Outcome<AaaAnswer<List<AuthVector>>>> authenticate(
      VectorRequest wanted) {
    return locator.run(
        wanted.server().imsi(),
        false,
        Locator.Task.of(
            wanted.author(),
            KeyedSequencer.Order.FREE,
            target ->
                requireOwnNetwork(wanted.server())
                    .thenAsk(fit -> prepare(target.subscriber(), wanted))));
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

  private CompletableFuture<Outcome<AaaAnswer<List<AuthVector>>>> prepare(
      SubscriberId id, VectorRequest wanted) {
    return subscribers
        .ask(
            id, new AaaAuthentication.Prepare(wanted.server(), wanted.takesOver()), wanted.author())
        .thenCompose(
            prepared ->
                prepared.thenAsk(
                    answer -> answer.ifServed(authData -> open(id, wanted, authData))));
  }

  /** §8.1.2.1.2 has no result of its own for another scheme. */
  private CompletableFuture<Outcome<AaaAnswer<List<AuthVector>>>> open(
      SubscriberId id, VectorRequest wanted, AuthenticationData authData) {
    return Stream.of(EAP_AKA, EAP_AKA_PRIME).anyMatch(wanted.scheme()::equalsIgnoreCase)
        ? authVectors.open(id, authData).thenCompose(keys -> issue(id, wanted, authData, keys))
        : completedFuture(
            Outcome.refused(
                Reason.UNABLE_TO_COMPLY,
                "the scheme "
                    + Checks.quote(wanted.scheme())
                    + " is neither EAP-AKA nor EAP-AKA'"));
  }

  private CompletableFuture<Outcome<AaaAnswer<List<AuthVector>>>> issue(
      SubscriberId id, VectorRequest wanted, AuthenticationData authData, Credentials keys) {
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
                            wanted.author())))
        .thenApply(issued -> issued.map(answer -> answer.map(vectors)));
  }
}
