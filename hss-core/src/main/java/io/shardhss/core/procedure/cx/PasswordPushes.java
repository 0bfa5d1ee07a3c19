package io.shardhss.core.procedure.cx;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.locating.port.NotificationChannel.Verdict;
import io.shardhss.core.locating.port.Vault;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.authentication.SipAuthData;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Opens a new password just before its PPR leaves, so that no entity sees it (§6.5.2.4). */
public record PasswordPushes(Vault vault, HostName realm) {
  /**
   * Any other notification is sent as it is. A password that has been removed leaves nothing to
   * send.
   */
  public CompletableFuture<Verdict> send(
      Notification notification, Function<Notification, CompletableFuture<Verdict>> sender) {
    if (!(notification.news() instanceof Datum.PasswordChanged changed)) {
      return sender.apply(notification);
    }
    PrivateIdentity owner = (PrivateIdentity) notification.subscription().key().identity();
    return vault
        .open((SubscriberId) notification.source(), changed.secrets())
        .thenCompose(
            all -> {
              String password = all.getOrDefault(owner, Credentials.NONE).password();
              if (password == null) {
                return completedFuture(Verdict.DELIVERED);
              }
              SipAuthData.Hashed hashed = SipAuthData.Hashed.of(owner, realm, password);
              return sender.apply(
                  new Notification(
                      notification.source(),
                      notification.serial(),
                      notification.subscription(),
                      new Datum.PasswordHash(hashed.realm(), hashed.ha1())));
            });
  }
}
