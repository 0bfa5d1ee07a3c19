package io.shardhss.core.procedure.cx;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.port.NotificationChannel.Verdict;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.SubscriberId;
import java.util.concurrent.CompletableFuture;

/** Deregisters a user whose S-CSCF has refused its profile (§6.2.2.1). */
public record RefusedPushes(Entities entities) {
  /** Gives the verdict that stands afterwards. Any other push that is refused so is just over. */
  public CompletableFuture<Verdict> handleVerdict(Notification notification, Verdict verdict) {
    Subscription.Key key = notification.subscription().key();
    if (key.topic().push() == null
        || (verdict != Verdict.USER_UNKNOWN && verdict != Verdict.UNFIT)) {
      return completedFuture(verdict);
    }
    return notification.news() instanceof Datum.UserProfile
        ? entities
            .ask(
                (SubscriberId) notification.source(),
                new RegistrationTermination.Refused(key, verdict == Verdict.USER_UNKNOWN),
                Author.peer(key.server()))
            .thenApply(
                released -> released instanceof Outcome.Ok ? Verdict.REJECTED : Verdict.FAILED)
        : completedFuture(Verdict.DELIVERED);
  }
}
