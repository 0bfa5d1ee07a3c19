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

/** Acts on a PPR or an RTR that an S-CSCF has not carried out (§6.1.3.1, §6.2.2.1). */
public record RefusedPushes(Entities entities) {
  /** Gives the verdict that stands afterwards. Any other push that is refused so is just over. */
  public CompletableFuture<Verdict> handleVerdict(Notification notification, Verdict verdict) {
    Subscription.Key key = notification.subscription().key();
    boolean refused = verdict == Verdict.USER_UNKNOWN || verdict == Verdict.UNFIT;
    if (notification.news() instanceof Datum.UserProfile
        && (refused || verdict == Verdict.REJECTED)) {
      return ask(
          notification,
          refused
              ? new RegistrationTermination.Refused(key, verdict == Verdict.USER_UNKNOWN)
              : new RegistrationTermination.Undelivered(key),
          Verdict.REJECTED);
    }
    if (verdict == Verdict.EMERGENCY
        && notification.news() instanceof Datum.Deregistered news
        && news.scscf() != null) {
      return ask(
          notification,
          new RegistrationTermination.EmergencyKept(notification.subscription(), news.scscf()),
          verdict);
    }
    return completedFuture(refused && key.topic().push() != null ? Verdict.DELIVERED : verdict);
  }

  private CompletableFuture<Verdict> ask(
      Notification notification, RegistrationTermination request, Verdict afterwards) {
    return entities
        .ask(
            (SubscriberId) notification.source(),
            request,
            Author.peer(notification.subscription().key().server()))
        .thenApply(outcome -> outcome instanceof Outcome.Ok ? afterwards : Verdict.FAILED);
  }
}
