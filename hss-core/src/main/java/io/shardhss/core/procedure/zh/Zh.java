package io.shardhss.core.procedure.zh;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.subscriber.AuthenticationData;
import io.shardhss.core.locating.KeyedSequencer;
import io.shardhss.core.locating.Locator;
import io.shardhss.core.locating.keys.AuthVectors;
import io.shardhss.core.locating.saga.IntentSaga;
import io.shardhss.core.model.authentication.AkaSequence;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.authentication.SipAuthData;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.SecuritySettings;
import io.shardhss.core.model.value.Checks;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes a BSF's request to its subscriber (§4.2). A request that is refused changes nothing.
 *
 * @param realm that of SIP Digest, for a private identity that names none
 */
public record Zh(Locator locator, IntentSaga subscribers, AuthVectors authVectors, HostName realm) {
  public static final String AKA = "Digest-AKAv1-MD5";
  public static final String DIGEST = "SIP Digest";

  private static final String SECOND_GENERATION = "Digest-AKAv1-MD5-2G-GBA";
  private static final Pattern NUMBER = Pattern.compile("tel:\\+([0-9]{1,15})");

  /**
   * A BSF's request.
   *
   * @param publicIdentity present where {@code user} is a private identity and the request has both
   * @param resync the RAND and the AUTS, in hex
   */
  public record Request(
      Identity user,
      @Nullable PublicIdentity publicIdentity,
      String scheme,
      @Nullable String resync,
      HostName sender) {}

  public record Granted(PrivateIdentity owner, SipAuthData challenge, SecuritySettings settings) {}

  /** A tel URI that is no public identity stands for an MSISDN. */
  public CompletableFuture<Outcome<Granted>> bootstrap(Request wanted) {
    Matcher number = NUMBER.matcher(wanted.user().toString());
    return bootstrap(wanted.user(), wanted)
        .thenCompose(
            outcome ->
                outcome.isRefused(Reason.USER_UNKNOWN)
                        && wanted.user() instanceof PublicIdentity
                        && number.matches()
                    ? bootstrap(new Msisdn(number.group(1)), wanted)
                    : completedFuture(outcome));
  }

  private CompletableFuture<Outcome<Granted>> bootstrap(Identity user, Request wanted) {
    Author author = Author.peer(wanted.sender());
    return locator.run(
        user,
        false,
        Locator.Task.of(
            author,
            KeyedSequencer.Order.FREE,
            target ->
                subscribers
                    .ask(
                        target.subscriber(),
                        new Bootstrapping.Prepare(target.identity(), wanted.publicIdentity()),
                        author)
                    .thenCompose(
                        prepared ->
                            prepared.thenAsk(found -> grant(target.subscriber(), found, wanted)))));
  }

  private CompletableFuture<Outcome<Granted>> grant(
      SubscriberId id, Bootstrapping.Prepared prepared, Request wanted) {
    AuthenticationData authData = prepared.authData();
    PrivateIdentity owner = authData.user().id();
    return authVectors
        .open(id, authData)
        .thenCompose(
            keys ->
                wanted.scheme().equalsIgnoreCase(AKA)
                    ? vector(id, authData, keys, wanted)
                    : completedFuture(hash(wanted.scheme(), owner, keys)))
        .thenApply(
            outcome ->
                outcome.map(challenge -> new Granted(owner, challenge, prepared.settings())));
  }

  /** Of the other schemes, only that for 2G cards has a result of its own (step 3). */
  private Outcome<SipAuthData> hash(String scheme, PrivateIdentity owner, Credentials keys) {
    if (!scheme.equalsIgnoreCase(DIGEST)) {
      return Outcome.refused(
          scheme.equalsIgnoreCase(SECOND_GENERATION)
              ? Reason.AUTH_SCHEME_NOT_SUPPORTED
              : Reason.UNABLE_TO_COMPLY,
          "the scheme " + Checks.quote(scheme) + " is neither " + AKA + " nor " + DIGEST);
    }
    return keys.password() == null
        ? Outcome.refused(Reason.UNABLE_TO_COMPLY, owner + " has no password")
        : Outcome.ok(SipAuthData.Hashed.of(owner, realm, keys.password()));
  }

  private CompletableFuture<Outcome<SipAuthData>> vector(
      SubscriberId id, AuthenticationData authData, Credentials keys, Request wanted) {
    AkaSequence.Use use = AkaSequence.Use.BOOTSTRAPPING;
    return authVectors
        .sequenceRequest(1, authData, keys, wanted.resync(), Reason.UNABLE_TO_COMPLY)
        .thenCompose(
            drawn ->
                drawn.thenAsk(
                    numbers ->
                        subscribers.ask(
                            id,
                            new Bootstrapping.Issue(authData.user().id(), numbers),
                            Author.peer(wanted.sender()))))
        .thenApply(
            issued ->
                issued.map(
                    sequence ->
                        new SipAuthData.Aka(
                            AuthVectors.of(sequence.latest(1, use), use, authData, keys).get(0))));
  }
}
