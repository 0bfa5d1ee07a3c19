package io.shardhss.core.locating;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import io.shardhss.core.entity.group.DataRequest;
import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.locating.KeyedSequencer.Order;
import io.shardhss.core.locating.port.Directory;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.saga.ProvisioningSaga;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Done;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes a request from an identity to its entities. An unknown identity starts none. */
public final class Locator {
  private static final int ATTEMPTS = 3;

  private final Entities entities;
  private final Directory directory;
  private final ProvisioningSaga saga;

  // An author's changes keep their order. They wait for each other while the directory is read,
  // but for an entity, which may be out of reach, only where they are about the same subscriber.
  private final KeyedSequencer<Author> byAuthor = new KeyedSequencer<>();
  private final KeyedSequencer<SequenceKey> bySubscriber = new KeyedSequencer<>();

  private record SequenceKey(Author author, SubscriberId subscriber) {}

  /**
   * Where a user's data is.
   *
   * @param identity the user, or the wildcard that stands for it
   * @param group present for a public identity
   */
  public record Target(Identity identity, SubscriberId subscriber, @Nullable GroupId group) {
    public List<EntityId> entities() {
      return group == null ? List.of(subscriber) : List.of(subscriber, group);
    }
  }

  /** A target, as its subscriber's own state has it. */
  public record Owner(Target target, Provisioned provisioned) {}

  /**
   * What is to be done at a target.
   *
   * @param check begins at once, and does not wait for its turn
   */
  public record Task<T, R>(
      Author author,
      Order order,
      Function<Target, CompletableFuture<Outcome<T>>> check,
      BiFunction<Target, T, CompletableFuture<Outcome<R>>> step) {
    public static <R> Task<Done, R> of(
        Author author, Order order, Function<Target, CompletableFuture<Outcome<R>>> step) {
      return new Task<>(
          author,
          order,
          target -> completedFuture(Outcome.ok(Done.DONE)),
          (target, done) -> step.apply(target));
    }
  }

  public Locator(Entities entities, Directory directory, ProvisioningSaga saga) {
    this.entities = entities;
    this.directory = directory;
    this.saga = saga;
  }

  /**
   * Asks the group of a public identity. {@code request} is given the identity as it is
   * provisioned.
   */
  public CompletableFuture<Outcome<List<RepositoryData>>> ask(
      PublicIdentity user, Function<PublicIdentity, DataRequest> request, Author author) {
    return run(
        user,
        true,
        Task.of(
            author,
            Order.FREE,
            target ->
                entities.ask(
                    requireNonNull(target.group()),
                    request.apply((PublicIdentity) target.identity()),
                    author)));
  }

  /** {@code matching} says whether a wildcard may stand for the user. */
  public <T, R> CompletableFuture<Outcome<R>> run(
      Identity user, boolean matching, Task<T, R> task) {
    CompletableFuture<Optional<Target>> guessed =
        resolve(
            user,
            matching,
            identity ->
                directory
                    .guess(identity)
                    .thenApply(
                        found ->
                            found.map(
                                claim -> new Target(identity, claim.subscriber(), claim.group()))));
    return byAuthor.take(
        task.author(),
        task.order() == Order.FREE ? Order.FREE : Order.IN_TURN,
        guessed,
        found ->
            found
                .map(target -> attempt(user, matching, target, task, ATTEMPTS))
                .orElseGet(() -> completedFuture(unknown(user))));
  }

  /** Finds the owner from the store and the subscriber's own state, never from a cache. */
  public CompletableFuture<Outcome<Owner>> identify(Identity user, boolean matching) {
    return resolve(user, matching, this::owner)
        .thenApply(found -> found.map(Outcome::ok).orElseGet(() -> unknown(user)));
  }

  /** A distinct identity wins, then the wildcard with the most literal text. */
  private <T> CompletableFuture<Optional<T>> resolve(
      Identity user, boolean matching, Function<Identity, CompletableFuture<Optional<T>>> lookup) {
    return lookup
        .apply(user)
        .thenCompose(
            exact ->
                exact.isEmpty() && matching && user instanceof PublicIdentity uri
                    ? directory
                        .wildcardsFor(uri)
                        .thenCompose(wildcards -> Futures.first(wildcards, lookup::apply))
                    : completedFuture(exact));
  }

  private CompletableFuture<Optional<Owner>> owner(Identity identity) {
    return directory
        .find(identity)
        .thenCompose(
            claim ->
                claim
                    .map(found -> owner(found.subscriber(), identity))
                    .orElseGet(() -> completedFuture(Optional.empty())));
  }

  private CompletableFuture<Optional<Owner>> owner(SubscriberId id, Identity identity) {
    return saga.settle(id)
        .handle(
            (state, failure) -> {
              if (failure != null) {
                // Whatever is in doubt here is somebody else's change, not the caller's request.
                throw UnavailableException.nothingHappened(
                    "subscriber " + id + " is out of reach", failure);
              }
              return Optional.of(state.current())
                  .filter(current -> current.identities().contains(identity))
                  .map(
                      current ->
                          new Owner(
                              new Target(
                                  identity,
                                  id,
                                  current.groupOf(identity).map(Group::id).orElse(null)),
                              current));
            });
  }

  /** An entity that disowns the identity was reached by a stale entry, or is being changed. */
  private <T, R> CompletableFuture<Outcome<R>> attempt(
      Identity user, boolean matching, Target target, Task<T, R> task, int attempts) {
    if (attempts == 0) {
      return failedFuture(UnavailableException.nothingHappened(user + " is being moved"));
    }
    SequenceKey key = new SequenceKey(task.author(), target.subscriber());
    return bySubscriber
        .take(
            key,
            task.order(),
            task.check().apply(target),
            checked -> checked.thenAsk(passed -> task.step().apply(target, passed)))
        .thenCompose(
            outcome ->
                outcome.isRefused(Reason.USER_UNKNOWN)
                    ? bySubscriber.take(
                        key,
                        task.order() == Order.FREE ? Order.FREE : Order.IN_TURN,
                        identify(user, matching),
                        found ->
                            found.thenAsk(
                                owner ->
                                    attempt(user, matching, owner.target(), task, attempts - 1)))
                    : completedFuture(outcome));
  }

  private static <T> Outcome<T> unknown(Identity identity) {
    return Outcome.refused(Reason.USER_UNKNOWN, identity + " is not provisioned");
  }
}
