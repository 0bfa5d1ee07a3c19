package io.shardhss.core.sh;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.entity.Reason;
import io.shardhss.core.entity.UnavailableException;
import io.shardhss.core.identity.GroupId;
import io.shardhss.core.identity.Identity;
import io.shardhss.core.identity.SubscriberId;
import io.shardhss.core.port.Directory;
import io.shardhss.core.port.Entities;
import io.shardhss.core.provisioning.Completion;
import io.shardhss.core.repository.DataRequest;
import io.shardhss.core.subscriber.Group;
import io.shardhss.core.subscriber.Profile;
import io.shardhss.core.subscriber.Provisioned;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Takes a request from an identity to its entity. */
public final class Locator {
  private static final int ATTEMPTS = 3;

  private final Entities entities;
  private final Directory directory;
  private final Completion completion;

  /** The subscriber to whom an identity belongs. */
  public record Owner(SubscriberId id, Profile profile, Optional<Group> group) {}

  public Locator(Entities entities, Directory directory, Completion completion) {
    this.entities = entities;
    this.directory = directory;
    this.completion = completion;
  }

  /** Asks the group of the request's identity. An unknown identity starts no entity. */
  public <R> CompletableFuture<Outcome<R>> ask(DataRequest<R> request, Author author) {
    return directory
        .guess(request.identity())
        .thenCompose(
            claim ->
                claim
                    .map(Directory.Claim::group)
                    .map(group -> ask(group, request, author, ATTEMPTS))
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
      GroupId group, DataRequest<R> request, Author author, int attempts) {
    if (attempts == 0) {
      return failedFuture(
          UnavailableException.nothingHappened(request.identity() + " is being moved"));
    }
    return entities
        .ask(group, request, author)
        .thenCompose(
            outcome ->
                outcome.isRefused(Reason.USER_UNKNOWN)
                    ? askAgain(request, author, attempts - 1)
                    : completedFuture(outcome));
  }

  private <R> CompletableFuture<Outcome<R>> askAgain(
      DataRequest<R> request, Author author, int attempts) {
    return identify(request.identity())
        .thenCompose(
            found ->
                found.thenAsk(
                    owner -> ask(owner.group().orElseThrow().id(), request, author, attempts)));
  }

  private static <T> Outcome<T> unknown(Identity identity) {
    return Outcome.refused(Reason.USER_UNKNOWN, identity + " is not provisioned");
  }
}
