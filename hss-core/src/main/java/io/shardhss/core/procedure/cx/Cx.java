package io.shardhss.core.procedure.cx;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.SubscriberRequest;
import io.shardhss.core.locating.KeyedSequencer;
import io.shardhss.core.locating.Locator;
import io.shardhss.core.locating.port.Directory;
import io.shardhss.core.locating.saga.IntentSaga;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.value.Immutable;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes each request of Cx to its subscriber. */
public record Cx(
    Supplier<Settings> settings,
    Directory directory,
    Locator locator,
    IntentSaga subscribers,
    Authenticator authenticator) {
  public CompletableFuture<Outcome<IcscfAnswer>> authorize(
      IcscfQuery.Authorize query, HostName sender) {
    return run(
        query.identity(),
        false,
        List.of(query.owner()),
        sender,
        KeyedSequencer.Order.FREE,
        target -> ask(target, query, sender));
  }

  public CompletableFuture<Outcome<IcscfAnswer>> locate(
      PublicIdentity user, boolean originating, boolean reassigns, HostName sender) {
    return run(
        user,
        true,
        List.of(),
        sender,
        KeyedSequencer.Order.FREE,
        target ->
            ask(
                target,
                new IcscfQuery.Locate(
                    (PublicIdentity) target.identity(),
                    originating,
                    reassigns,
                    settings.get().revision()),
                sender));
  }

  /** A {@code wildcard} that the request names stands in place of its first identity. */
  public CompletableFuture<Outcome<ServerAssignmentAnswer>> assign(
      ServerAssignmentType type,
      List<PublicIdentity> named,
      Optional<PublicIdentity> wildcard,
      @Nullable PrivateIdentity owner,
      ServerName server,
      ReturnAddress peer,
      AssignmentDetails details) {
    List<PublicIdentity> rest = named.stream().skip(1).toList();
    Identity key =
        wildcard
            .or(() -> named.stream().findFirst())
            .<Identity>map(uri -> uri)
            .orElseGet(() -> requireNonNull(owner));
    return run(
        key,
        wildcard.isEmpty(),
        Stream.<Identity>concat(Stream.ofNullable(owner), rest.stream()).toList(),
        peer.host(),
        KeyedSequencer.Order.IN_TURN,
        target ->
            ask(
                target,
                new ServerAssignment(
                    type,
                    target.identity() instanceof PublicIdentity first
                        ? Immutable.concat(List.of(first), rest)
                        : rest,
                    !target.identity().equals(key),
                    owner,
                    server,
                    peer,
                    details,
                    settings.get().revision()),
                peer.host()));
  }

  public CompletableFuture<Outcome<Authenticator.Granted>> authenticate(
      Authenticator.Request wanted) {
    return run(
        wanted.identity(),
        false,
        List.of(wanted.owner()),
        wanted.peer().host(),
        KeyedSequencer.Order.FREE,
        target -> authenticator.authenticate(target.subscriber(), wanted));
  }

  /**
   * That the {@code others} exist is checked first, but looked up only if they are not the user's.
   */
  private <R> CompletableFuture<Outcome<R>> run(
      Identity user,
      boolean matching,
      List<Identity> others,
      HostName sender,
      KeyedSequencer.Order order,
      Function<Locator.Target, CompletableFuture<Outcome<R>>> step) {
    return locator
        .run(user, matching, Locator.Task.of(Author.peer(sender), order, step))
        .thenCompose(
            outcome ->
                outcome.isRefused(Reason.IDENTITIES_DONT_MATCH)
                    ? Futures.first(
                            others,
                            other ->
                                directory
                                    .find(other)
                                    .thenApply(
                                        claim ->
                                            claim.isPresent()
                                                ? Optional.<Identity>empty()
                                                : Optional.of(other)))
                        .thenApply(
                            unknown ->
                                unknown
                                    .map(
                                        other ->
                                            Outcome.<R>refused(
                                                Reason.USER_UNKNOWN, other + " is not provisioned"))
                                    .orElse(outcome))
                    : completedFuture(outcome));
  }

  private <R> CompletableFuture<Outcome<R>> ask(
      Locator.Target target, SubscriberRequest<R> request, HostName sender) {
    return subscribers.ask(target.subscriber(), request, Author.peer(sender));
  }
}
