package io.shardhss.core.procedure.s6a;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.AuthenticationData;
import io.shardhss.core.entity.subscriber.ImsiRequest;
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
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.network.ServingNode;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes each request of S6a to its subscriber. */
public record S6a(
    Supplier<Settings> settings, Locator locator, IntentSaga subscribers, AuthVectors authVectors) {

  /**
   * How many vectors of each kind a node asks for. {@code resync} is the RAND and the AUTS, in hex.
   */
  public record VectorRequest(
      Imsi imsi, Plmn network, int eutran, int utran, @Nullable String resync) {}

  /** Vectors whose sequence numbers are durable. */
  public record Granted(List<AuthVector> eutran, List<AuthVector> utran) {}

  /** A node's changes keep their order. */
  public <R> CompletableFuture<Outcome<R>> ask(ImsiRequest<R> request, HostName sender) {
    Author author = Author.peer(sender);
    return locator.run(
        request.imsi(),
        false,
        Locator.Task.of(
            author,
            KeyedSequencer.Order.IN_TURN,
            target -> subscribers.ask(target.subscriber(), request, author)));
  }

  /** §5.2.1.1. */
  public CompletableFuture<Outcome<Datum.PacketData>> update(UpdateLocation request) {
    ServingNode node = request.node();
    Author author = Author.peer(node.peer().host());
    return run(
        node.peer(),
        node.plmn(),
        request.imsi(),
        KeyedSequencer.Order.IN_TURN,
        target -> subscribers.ask(target.subscriber(), request, author));
  }

  /** §5.2.3.1. A request that is refused changes nothing. */
  public CompletableFuture<Outcome<Granted>> authenticate(
      VectorRequest wanted, ReturnAddress sender) {
    return run(
        sender,
        wanted.network(),
        wanted.imsi(),
        KeyedSequencer.Order.FREE,
        target -> authenticate(target.subscriber(), wanted, Author.peer(sender.host())));
  }

  /** The sender, and a relay that it has come through, must be allowed to speak for the network. */
  private <R> CompletableFuture<Outcome<R>> run(
      ReturnAddress sender,
      Plmn network,
      Imsi imsi,
      KeyedSequencer.Order order,
      Function<Locator.Target, CompletableFuture<Outcome<R>>> step) {
    Optional<HostName> unfit =
        settings.get().barredFromSpeaking(sender, plmns -> plmns.contains(network));
    return locator.run(
        imsi,
        false,
        Locator.Task.of(
            Author.peer(sender.host()),
            order,
            target ->
                unfit.isEmpty()
                    ? step.apply(target)
                    : completedFuture(
                        Outcome.<R>refused(
                            Reason.AUTHORIZATION_REJECTED,
                            network + " is not among the plmns of " + unfit.get()))));
  }

  private CompletableFuture<Outcome<Granted>> authenticate(
      SubscriberId id, VectorRequest wanted, Author author) {
    return subscribers
        .ask(id, new AuthenticationInformation.Prepare(wanted.imsi()), author)
        .thenCompose(
            prepared ->
                prepared.thenAsk(
                    authData ->
                        authVectors
                            .open(id, authData)
                            .thenCompose(keys -> issue(id, wanted, authData, keys, author))));
  }

  private CompletableFuture<Outcome<Granted>> issue(
      SubscriberId id,
      VectorRequest wanted,
      AuthenticationData authData,
      Credentials keys,
      Author author) {

    return authVectors
        .sequenceRequest(
            wanted.eutran() + wanted.utran(),
            authData,
            keys,
            wanted.resync(),
            Reason.AUTHENTICATION_DATA_UNAVAILABLE)
        .thenCompose(
            drawn ->
                drawn.thenAsk(
                    sequenceRequest ->
                        subscribers.ask(
                            id,
                            new AuthenticationInformation.Issue(wanted.imsi(), sequenceRequest),
                            author)))
        .thenApply(issued -> issued.map(sequence -> grant(wanted, sequence, authData, keys)));
  }

  private static Granted grant(
      VectorRequest wanted, AkaSequence sequence, AuthenticationData authData, Credentials keys) {
    List<Long> eutran =
        sequence
            .latest(wanted.eutran() + wanted.utran(), AkaSequence.Use.EUTRAN)
            .subList(0, wanted.eutran());
    List<Long> utran = sequence.latest(wanted.utran(), AkaSequence.Use.UTRAN);
    return new Granted(
        AuthVectors.of(eutran, AkaSequence.Use.EUTRAN, authData, keys),
        AuthVectors.of(utran, AkaSequence.Use.UTRAN, authData, keys));
  }
}
