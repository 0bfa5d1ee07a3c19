package io.shardhss.core.sh;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Done;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.entity.Reason;
import io.shardhss.core.entity.UnavailableException;
import io.shardhss.core.identity.GroupId;
import io.shardhss.core.identity.Identity;
import io.shardhss.core.identity.SubscriberId;
import io.shardhss.core.port.Directory;
import io.shardhss.core.port.Directory.Claim;
import io.shardhss.core.port.Entities;
import io.shardhss.core.provisioning.Completion;
import io.shardhss.core.repository.DataRequest;
import io.shardhss.core.repository.DeliveryRequest;
import io.shardhss.core.repository.Notification;
import io.shardhss.core.repository.RepositoryData;
import io.shardhss.core.repository.Subscription;
import io.shardhss.core.subscriber.Group;
import io.shardhss.core.subscriber.Profile;
import io.shardhss.core.subscriber.Provisioned;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Takes a request from an identity to its entity. */
public final class Locator {
  private static final int ATTEMPTS = 3;

  private final Entities entities;
  private final Directory directory;
  private final Completion completion;

  // An author's changes keep their order. They wait for each other while the directory is read,
  // but for an entity, which may be out of reach, only where they are about the same subscriber.
  private final Turns<Author> byAuthor = new Turns<>();
  private final Turns<Lane> bySubscriber = new Turns<>();

  private record Lane(Author author, SubscriberId subscriber) {}

  /** The subscriber to whom an identity belongs. */
  public record Owner(SubscriberId id, Profile profile, Optional<Group> group) {}

  public Locator(Entities entities, Directory directory, Completion completion) {
    this.entities = entities;
    this.directory = directory;
    this.completion = completion;
  }

  /** Asks the group of the request's identity. An unknown identity starts no entity. */
  public <R> CompletableFuture<Outcome<R>> ask(DataRequest<R> request, Author author) {
    return ask(request, author, completedFuture(Outcome.ok(Done.DONE)));
  }

  /** Asks once a check that is under way has passed. */
  <T, R> CompletableFuture<Outcome<R>> ask(
      DataRequest<R> request, Author author, CompletableFuture<Outcome<T>> check) {
    return inTurn(
        request,
        byAuthor,
        author,
        directory.guess(request.identity()),
        found ->
            found
                .map(
                    claim -> {
                      Lane lane = new Lane(author, claim.subscriber());
                      return inTurn(
                          request,
                          bySubscriber,
                          lane,
                          check,
                          checked ->
                              checked.thenAsk(
                                  passed ->
                                      ask(requireNonNull(claim.group()), request, lane, ATTEMPTS)));
                    })
                .orElseGet(() -> completedFuture(unknown(request.identity()))));
  }

  /** Finds the owner from the store and the subscriber's own state, never from a cache. */
  public CompletableFuture<Outcome<Owner>> identify(Identity identity) {
    return directory
        .find(identity)
        .thenCompose(
            claim ->
                claim.isEmpty()
                    ? completedFuture(unknown(identity))
                    : owner(claim.get().subscriber(), identity));
  }

  /**
   * Whether the news of a removal is out of date: the identity now has another group, in which the
   * same server has subscribed again and may already have been sent data.
   */
  public CompletableFuture<Boolean> isSuperseded(Notification notification) {
    RepositoryData change = notification.change();
    if (change != null && change.data() != null) {
      return completedFuture(false);
    }
    Subscription.Key key = notification.subscription().key();
    DeliveryRequest.Watches question =
        new DeliveryRequest.Watches(
            key.server(), key.identity(), change == null ? null : key.service());
    return directory
        .find(key.identity())
        .thenCompose(
            claim ->
                claim
                    .map(Claim::group)
                    .filter(group -> !group.equals(notification.group()))
                    .map(
                        group ->
                            entities.ask(group, question, Author.HSS).thenApply(Outcome::orThrow))
                    .orElseGet(() -> completedFuture(false)));
  }

  private CompletableFuture<Outcome<Owner>> owner(SubscriberId id, Identity identity) {
    return completion
        .settle(id)
        .handle(
            (state, failure) -> {
              if (failure != null) {
                // Whatever is in doubt here is somebody else's change, not the caller's request.
                throw UnavailableException.nothingHappened(
                    "subscriber " + id + " is out of reach", failure);
              }
              Provisioned current = state.current();
              return current.profile() != null && current.identities().contains(identity)
                  ? Outcome.ok(new Owner(id, current.profile(), current.groupOf(identity)))
                  : unknown(identity);
            });
  }

  /** A group that disowns the identity was reached by a stale entry, or is being changed. */
  private <R> CompletableFuture<Outcome<R>> ask(
      GroupId group, DataRequest<R> request, Lane lane, int attempts) {
    if (attempts == 0) {
      return failedFuture(
          UnavailableException.nothingHappened(request.identity() + " is being moved"));
    }
    return entities
        .ask(group, request, lane.author())
        .thenCompose(
            outcome ->
                outcome.isRefused(Reason.USER_UNKNOWN)
                    ? askAgain(request, lane, attempts - 1)
                    : completedFuture(outcome));
  }

  private <R> CompletableFuture<Outcome<R>> askAgain(
      DataRequest<R> request, Lane lane, int attempts) {
    return inTurn(
        request,
        bySubscriber,
        lane,
        identify(request.identity()),
        found ->
            found.thenAsk(owner -> ask(owner.group().orElseThrow().id(), request, lane, attempts)));
  }

  private static <K, T, R> CompletableFuture<R> inTurn(
      DataRequest<?> request,
      Turns<K> turns,
      K key,
      CompletableFuture<T> preparation,
      Function<T, CompletableFuture<R>> step) {
    return request.readsOnly() ? preparation.thenCompose(step) : turns.take(key, preparation, step);
  }

  private static <T> Outcome<T> unknown(Identity identity) {
    return Outcome.refused(Reason.USER_UNKNOWN, identity + " is not provisioned");
  }
}
