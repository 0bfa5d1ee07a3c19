package io.shardhss.core.procedure.cx;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.subscriber.AuthenticationData;
import io.shardhss.core.entity.subscriber.authentication.SequenceRequest;
import io.shardhss.core.locating.keys.AuthVectors;
import io.shardhss.core.locating.saga.IntentSaga;
import io.shardhss.core.model.authentication.AkaSequence;
import io.shardhss.core.model.authentication.AlgorithmSet;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.authentication.SipAuthData;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Checks;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Takes an authentication through its steps (§6.3.1). A request that is refused changes nothing.
 */
public record Authenticator(IntentSaga subscribers, AuthVectors authVectors, HostName realm) {
  /**
   * {@code resync} is the RAND and the AUTS, in hex. {@code server} is absent where the S-CSCF
   * gives no SIP URI.
   */
  public record Request(
      PublicIdentity identity,
      PrivateIdentity owner,
      String scheme,
      long count,
      @Nullable String resync,
      @Nullable ServerName server,
      ReturnAddress peer) {}

  /** The scheme is by the name that the answer is to have. */
  public record Granted(String scheme, List<SipAuthData> challenges) {}

  CompletableFuture<Outcome<Granted>> authenticate(SubscriberId id, Request wanted) {
    return subscribers
        .ask(
            id,
            new MultimediaAuth.Prepare(wanted.identity(), wanted.owner()),
            Author.peer(wanted.peer().host()))
        .thenCompose(
            prepared ->
                prepared.thenAsk(
                    authData ->
                        authVectors
                            .open(id, authData)
                            .thenCompose(keys -> begin(id, wanted, authData, keys))));
  }

  private CompletableFuture<Outcome<Granted>> begin(
      SubscriberId id, Request wanted, AuthenticationData authData, Credentials keys) {
    AuthenticationScheme.Named named =
        AuthenticationScheme.choose(wanted.scheme(), authData, keys).orElse(null);
    if (named == null) {
      return completedFuture(
          Outcome.refused(
              Reason.AUTH_SCHEME_NOT_SUPPORTED,
              wanted.owner() + " cannot be authenticated by " + Checks.quote(wanted.scheme())));
    }
    AuthenticationScheme scheme = named.scheme();
    CompletableFuture<Outcome<Optional<SequenceRequest>>> drawn =
        scheme == AuthenticationScheme.AKA
            ? authVectors
                .sequenceRequest(
                    (int) Math.min(wanted.count(), AuthVectors.MAX_VECTORS),
                    authData,
                    keys,
                    wanted.resync(),
                    Reason.UNABLE_TO_COMPLY)
                .thenApply(outcome -> outcome.map(Optional::of))
            : completedFuture(Outcome.ok(Optional.empty()));
    return drawn
        .thenCompose(
            outcome ->
                outcome.thenAsk(
                    sequenceRequest ->
                        subscribers.ask(
                            id,
                            new MultimediaAuth.Begin(
                                wanted.identity(),
                                wanted.owner(),
                                wanted.server(),
                                wanted.peer(),
                                scheme,
                                sequenceRequest.orElse(null)),
                            Author.peer(wanted.peer().host()))))
        .thenApply(
            begun ->
                begun.map(
                    numbers ->
                        new Granted(named.name(), challenges(scheme, authData, keys, numbers))));
  }

  private List<SipAuthData> challenges(
      AuthenticationScheme scheme,
      AuthenticationData authData,
      Credentials keys,
      List<Long> numbers) {
    PrivateIdentity owner = authData.user().id();
    return switch (scheme) {
      case AKA ->
          AuthVectors.of(numbers, AkaSequence.Use.IMS, authData, keys).stream()
              .<SipAuthData>map(SipAuthData.Aka::new)
              .toList();
      case DIGEST -> List.of(SipAuthData.Hashed.of(owner, realm, requireNonNull(keys.password())));
      case CLEAR ->
          List.of(
              new SipAuthData.Clear(
                  HexFormat.of().formatHex(AlgorithmSet.random()),
                  requireNonNull(keys.password())));
      case LINE ->
          List.of(new SipAuthData.Line(AuthenticationScheme.lineOf(authData).orElseThrow()));
      case ADDRESS -> List.of(new SipAuthData.Address(authData.binding()));
    };
  }
}
