package io.shardhss.core.entity.subscriber.ims;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.entity.watcher.Watcher;
import io.shardhss.core.entity.watcher.Watchers;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.DeregistrationReason;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.identity.ServerName;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds to {@link CscfPushes} the PPR for a new password, and what an RTR needs to leave an
 * emergency registration in place. These rules stand apart because the logs of release 8fb5089
 * replay without them.
 *
 * @param secrets the subscriber's after the event
 * @param earlier the subscriber's watchers before the event
 */
public record FurtherCscfPushes(
    Ims before,
    Ims after,
    @Nullable Secrets formerSecrets,
    @Nullable Secrets secrets,
    Watchers earlier) {
  public List<Watcher> addTo(List<Watcher> watchers) {
    return Stream.concat(watchers.stream().map(this::namingItsScscf), passwords()).toList();
  }

  /** TS 29.228 §6.1.3.1: only these two reasons spare an emergency registration. */
  private Watcher namingItsScscf(Watcher watcher) {
    Watcher.Debt debt = watcher.debt();
    if (debt == null
        || debt.serial() <= earlier.serial()
        || !(debt.last() instanceof Datum.Deregistered news)
        || !Set.of(
                DeregistrationReason.Cause.PERMANENT_TERMINATION,
                DeregistrationReason.Cause.REMOVE_S_CSCF)
            .contains(news.dismissal().cause())) {
      return watcher;
    }
    ServerName scscf =
        before.in(requireNonNull(watcher.topic().push()).scope()).stream()
            .filter(one -> one.owner().equals(watcher.key().identity()))
            .findFirst()
            .map(Registration::scscf)
            .orElse(null);
    return earlier.owing(
        watcher.subscription(), new Datum.Deregistered(news.identities(), news.dismissal(), scscf));
  }

  /** §6.5.2.4. Sealed credentials do not show which of them has changed, so any change counts. */
  private Stream<Watcher> passwords() {
    Secrets sealed = secrets;
    if (sealed == null) {
      return Stream.empty();
    }
    return after.registrations().stream()
        .filter(
            one ->
                one.peer() != null
                    && one.context().digest()
                    && (one.settled() == Registration.Status.REGISTERED
                        || one.state() == Registration.Status.AUTHENTICATION_PENDING))
        .map(
            one ->
                Subscription.of(
                    requireNonNull(one.peer()), one.owner(), new Push(Push.Kind.PASSWORD, "")))
        .distinct()
        .flatMap(
            subscription ->
                sealed.equals(formerSecrets)
                    ? earlier.carriedTo(subscription).stream()
                    : Stream.of(earlier.owing(subscription, new Datum.PasswordChanged(sealed))));
  }
}
