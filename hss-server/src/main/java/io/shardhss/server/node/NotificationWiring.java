package io.shardhss.server.node;

import io.shardhss.cluster.entity.EntityKind;
import io.shardhss.cluster.membership.Member;
import io.shardhss.cluster.routing.NotificationRouter;
import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.locating.port.ClusterStatus;
import io.shardhss.core.locating.port.NotificationChannel;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.Probe;
import io.shardhss.core.procedure.cx.PasswordPushes;
import io.shardhss.core.procedure.cx.RefusedPushes;
import io.shardhss.core.procedure.notification.Notifier;
import io.shardhss.core.procedure.notification.Subscriptions;
import io.shardhss.core.procedure.provisioning.AbandonedChanges;
import io.shardhss.core.procedure.provisioning.SharedSettingEdits;
import io.shardhss.projections.Projections;
import io.shardhss.projections.notification.Parking;
import io.shardhss.projections.notification.Sweeper;
import io.shardhss.projections.notification.VerdictRecorder;
import io.shardhss.server.config.Configuration;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** The way of a notification: from an entity or a projection, through the notifier, to a socket. */
public final class NotificationWiring {
  private final Member member;
  private final Services services;
  private final Parking parking;
  private final NotificationChannel channel;
  private final NotificationRouter router;
  private final Subscriptions subscriptions;
  private final Notifier notifier;
  private final PasswordPushes passwords;
  private final Projections projections;
  private final Monitoring monitoring;

  NotificationWiring(
      Member member,
      Services services,
      Parking parking,
      NotificationChannel channel,
      PasswordPushes passwords,
      Monitoring monitoring,
      Clock clock) {
    this.member = member;
    this.services = services;
    this.parking = parking;
    this.channel = channel;
    this.passwords = passwords;
    this.monitoring = monitoring;
    projections = new Projections(member, clock);
    router = new NotificationRouter(member.system(), member.router(), channel, clock);
    subscriptions = new Subscriptions(member.entities(), services.locator());
    notifier =
        new Notifier(
            member.entities(),
            services.settings(),
            this::send,
            subscriptions::forget,
            new VerdictRecorder(monitoring.meters()),
            services.scheduler());
  }

  private CompletableFuture<NotificationChannel.Verdict> send(Notification notification) {
    return subscriptions
        .sendIfCurrent(notification, current -> passwords.send(current, router::send))
        .thenCompose(
            verdict -> new RefusedPushes(member.entities()).handleVerdict(notification, verdict))
        .whenComplete(
            (verdict, failure) -> {
              if (verdict == NotificationChannel.Verdict.UNREACHABLE) {
                monitoring.unsent(notification);
              }
            });
  }

  /** Call it once the settings are loaded: they say which subscriptions still stand. */
  public void start(Configuration config, Consumer<AutoCloseable> owner) {
    member.shards().notifyThrough(notifier);
    Sweeper sweeper = new Sweeper(parking, member.entities(), router::reaches, channel);
    owner.accept(sweeper);
    sweeper.reviewAbsent(config.parking(), member::isLeader);
    if (config.cluster().hostsEntities()) {
      AbandonedChanges changes =
          new AbandonedChanges(services.saga(), services.intents(), services.scheduler());
      projections.follow(EntityKind.GROUP, id -> sweeper.followUp(new GroupId(id)));
      projections.follow(
          EntityKind.SUBSCRIBER,
          name -> {
            SubscriberId id = new SubscriberId(name);
            return changes
                .followUp(id)
                .thenCompose(done -> sweeper.followUp(id))
                .thenCompose(done -> services.servingIndex().update(id));
          });
      SharedSettingEdits edits =
          new SharedSettingEdits(
              services.settings(), services.index(), services.intents(), services.scheduler());
      projections.follow(EntityKind.SETTINGS, all -> edits.followUp());
    }
  }

  CompletableFuture<Optional<Attachment>> probe(Probe probe) {
    return router.probe(probe);
  }

  Projections projections() {
    return projections;
  }

  int inFlight() {
    return notifier.inFlight();
  }

  Duration longestInFlight() {
    return notifier.longestInFlight();
  }

  Duration lag() {
    return projections.lag();
  }

  CompletableFuture<Parking.Backlog> parked() {
    return parking.backlog(ClusterStatus.MAX_PARKED);
  }
}
