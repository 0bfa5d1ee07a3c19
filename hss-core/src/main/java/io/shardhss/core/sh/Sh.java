package io.shardhss.core.sh;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Done;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.entity.Reason;
import io.shardhss.core.entity.Stored;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.identity.Identity;
import io.shardhss.core.identity.PublicIdentity;
import io.shardhss.core.repository.DataRequest;
import io.shardhss.core.repository.Item;
import io.shardhss.core.repository.Limits;
import io.shardhss.core.repository.RepositoryData;
import io.shardhss.core.repository.ServiceIndication;
import io.shardhss.core.repository.Subscription;
import io.shardhss.core.settings.DataReference;
import io.shardhss.core.settings.Operation;
import io.shardhss.core.settings.Settings;
import io.shardhss.core.subscriber.Profile;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sh-Pull, Sh-Update and Sh-Subs-Notif. The steps from 5 on are in {@link DataRequest}. */
public final class Sh {
  private final Supplier<Settings> settings;
  private final Locator locator;
  private final Limits limits;
  private final Optional<Duration> longestSubscription;
  private final Clock clock;

  /** The terms of a subscription: where its notifications go, and until when. */
  public record Terms(HostName realm, @Nullable HostName relay, @Nullable Instant expiry) {}

  /** The item as it is now, and the expiry that was granted. */
  public record Granted(Item item, @Nullable Instant expiry) {}

  public Sh(
      Supplier<Settings> settings,
      Locator locator,
      Limits limits,
      Optional<Duration> longestSubscription,
      Clock clock) {
    this.settings = settings;
    this.locator = locator;
    this.limits = limits;
    this.longestSubscription = longestSubscription;
    this.clock = clock;
  }

  /** §6.1.1.1. */
  public CompletableFuture<Outcome<Optional<Item>>> pull(Access access, ServiceIndication service) {
    return serve(
        settings.get(),
        Operation.PULL,
        access,
        identity -> new DataRequest.Read(identity, service));
  }

  /** §6.1.2.1. */
  public CompletableFuture<Outcome<Stored>> update(
      Access access, RepositoryData change, int endToEnd) {
    return serve(
        settings.get(),
        Operation.UPDATE,
        access,
        identity -> new DataRequest.Update(identity, change, endToEnd, limits));
  }

  /** §6.1.3.1, subscribing. */
  public CompletableFuture<Outcome<Granted>> subscribe(
      Access access, ServiceIndication service, Terms terms) {
    Settings now = settings.get();
    long grant = now.grant(access.server(), access.reference());
    Instant expiry = granted(terms.expiry());
    Function<PublicIdentity, DataRequest<Item>> request =
        identity -> {
          Subscription.Key key = new Subscription.Key(access.server(), identity, service);
          return new DataRequest.Subscribe(
              new Subscription(
                  key, terms.realm(), terms.relay(), access.userName(), grant, expiry));
        };
    return serve(now, Operation.SUBSCRIBE, access, request)
        .thenApply(outcome -> outcome.map(item -> new Granted(item, expiry)));
  }

  /** §6.1.3.1, unsubscribing. */
  public CompletableFuture<Outcome<Granted>> unsubscribe(Access access, ServiceIndication service) {
    return serve(
            settings.get(),
            Operation.SUBSCRIBE,
            access,
            identity ->
                new DataRequest.Unsubscribe(
                    new Subscription.Key(access.server(), identity, service)))
        .thenApply(outcome -> outcome.map(item -> new Granted(item, null)));
  }

  /** Any Data-Reference but repository data: checked like any other, then refused. */
  public CompletableFuture<Outcome<Done>> unsupported(Operation operation, Access access) {
    String detail = "this HSS does not serve " + access.reference().label();
    return permit(settings.get(), operation, access)
        .thenAsk(user -> check(user, access))
        .thenApply(
            outcome -> outcome.then(user -> Outcome.refused(Reason.UNABLE_TO_COMPLY, detail)));
  }

  private <R> CompletableFuture<Outcome<R>> serve(
      Settings now,
      Operation operation,
      Access access,
      Function<PublicIdentity, DataRequest<R>> request) {
    Author author = Author.peer(access.server());
    // For a public identity alone, the group's own check of its members is steps 2 and 3.
    return permit(now, operation, access)
        .thenAsk(
            user ->
                user instanceof PublicIdentity uri
                    ? locator.ask(
                        request.apply(uri),
                        author,
                        access.userName() == null
                            ? completedFuture(Outcome.ok(user))
                            : check(user, access))
                    : check(user, access)
                        .thenApply(
                            checked ->
                                checked.then(
                                    key ->
                                        Outcome.refused(
                                            Reason.OPERATION_NOT_ALLOWED,
                                            key + " has no repository data"))));
  }

  /** Step 1 of each procedure. */
  private static Outcome<Identity> permit(Settings now, Operation operation, Access access) {
    if (!now.permits(access.server(), operation, access.reference())) {
      return Outcome.refused(
          operation.withoutPermission(),
          "%s lacks the %s permission for %s"
              .formatted(
                  access.server(),
                  operation.name().toLowerCase(Locale.ROOT),
                  access.reference().label()));
    }
    return access.user() == null
        ? Outcome.refused(Reason.USER_UNKNOWN, "no such identity is provisioned")
        : Outcome.ok(access.user());
  }

  /** Steps 2, 2a and 3 of each procedure. */
  private CompletableFuture<Outcome<Identity>> check(Identity user, Access access) {
    return locator
        .identify(user)
        .thenApply(found -> found.then(owner -> check(user, access, owner.profile())));
  }

  private static Outcome<Identity> check(Identity user, Access access, Profile profile) {
    if (access.userName() != null && !profile.pairs(user, access.userName())) {
      return Outcome.refused(
          Reason.IDENTITIES_DONT_MATCH, access.userName() + " does not go with " + user);
    }
    DataReference.Key key =
        profile
            .find(user)
            .map(
                found ->
                    found.service()
                        ? DataReference.Key.PUBLIC_SERVICE_IDENTITY
                        : DataReference.Key.PUBLIC_USER_IDENTITY)
            .orElse(DataReference.Key.MSISDN);
    return access.reference().isKeyedBy(key)
        ? Outcome.ok(user)
        : Outcome.refused(
            Reason.OPERATION_NOT_ALLOWED, user + " is no key for " + access.reference().label());
  }

  /** Step 4 of §6.1.3.1: as asked, up to the maximum. Diameter counts in whole seconds. */
  private @Nullable Instant granted(@Nullable Instant asked) {
    if (longestSubscription.isEmpty()) {
      return asked;
    }
    Instant latest =
        Instant.ofEpochSecond(clock.instant().plus(longestSubscription.get()).getEpochSecond());
    return asked != null && asked.isBefore(latest) ? asked : latest;
  }
}
