package io.shardhss.core.procedure.notification;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.group.AliasGroup;
import io.shardhss.core.entity.group.GroupRequest;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.entity.subscriber.SubscriberRequest;
import io.shardhss.core.entity.watcher.Conditions;
import io.shardhss.core.entity.watcher.DeliveryRequest;
import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.port.NotificationChannel.Verdict;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Done;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NotifierTest {
  private static final GroupId GROUP = GroupId.fresh(new SubscriberId("alice"), new Random());
  private static final HostName SERVER = new HostName("as.ims.test");
  private static final Subscription.Key KEY =
      new Subscription.Key(
          SERVER,
          new PublicIdentity("sip:alice@ims.test"),
          Topic.item(new ServiceIndication("svc")),
          null);

  private final List<DeliveryRequest<?>> asked = new ArrayList<>();
  private final List<CompletableFuture<Verdict>> sent = new ArrayList<>();
  private final List<Verdict> verdicts = new ArrayList<>();
  private Settings settings = Settings.EMPTY;
  private final Notifier notifier =
      new Notifier(
          new Recorder(),
          () -> settings,
          notification -> {
            sent.add(new CompletableFuture<>());
            return sent.get(sent.size() - 1);
          },
          watch -> completedFuture(Done.DONE),
          (notification, verdict) -> verdicts.add(verdict),
          Scheduler.of(Clock.systemUTC()));

  @Test
  void whileOneIsInFlightTheNextWaitsAndIsAskedForAfterwards() {
    offer(1);
    offer(2);
    assertThat(sent).hasSize(1);
    sent.get(0).complete(Verdict.DELIVERED);
    assertThat(asked)
        .containsExactly(new DeliveryRequest.Confirm(KEY, 1), new DeliveryRequest.Remind());
  }

  @Test
  void aFailureStaysOwedAndIsNotRetriedAtOnce() {
    offer(1);
    offer(1);
    sent.get(0).complete(Verdict.FAILED);
    assertThat(asked).isEmpty();
    offer(1);
    assertThat(sent).hasSize(2);
  }

  @Test
  void aPermanentFailureIsCountedAndSettled() {
    offer(1);
    sent.get(0).complete(Verdict.REJECTED);
    assertThat(asked).containsExactly(new DeliveryRequest.Confirm(KEY, 1));
    assertThat(verdicts).containsExactly(Verdict.REJECTED);
  }

  @Test
  void nothingIsSentUnderAWithdrawnPermission() {
    settings =
        settings.apply(
            new Stamped(Instant.EPOCH, Author.API, new SettingsEvent.HostRemoved(SERVER)));
    offer(1);
    assertThat(sent).isEmpty();
    assertThat(asked).containsExactly(new DeliveryRequest.Prune());
  }

  @Test
  void aSilentServerHasABoundedNumberInFlight() {
    IntStream.range(0, 5000)
        .forEach(n -> offer(GroupId.fresh(new SubscriberId("user" + n), new Random()), 1));
    assertThat(notifier.inFlight()).isEqualTo(4096).isEqualTo(sent.size());
  }

  private void offer(long serial) {
    offer(GROUP, serial);
  }

  private void offer(GroupId group, long serial) {
    notifier.accept(
        new Notification(
            group,
            serial,
            new Subscription(KEY, new Conditions(SERVER, null, null, Set.of(), null), 1, null),
            new Datum.Deleted(KEY.identity())));
  }

  private final class Recorder implements Entities {
    @Override
    public <R> CompletableFuture<Outcome<R>> ask(
        GroupId group, GroupRequest<R> request, Author author) {
      throw new AssertionError(request);
    }

    @Override
    public <R> CompletableFuture<Outcome<R>> ask(
        EntityId watched, DeliveryRequest<R> request, Author author) {
      asked.add(request);
      return completedFuture(
          request
              .decide(AliasGroup.EMPTY, new Context(Instant.EPOCH, author, null, settings, 1))
              .outcome());
    }

    @Override
    public <R> CompletableFuture<Outcome<R>> ask(
        SubscriberId subscriber, SubscriberRequest<R> request, Author author) {
      throw new AssertionError(request);
    }

    @Override
    public <R> CompletableFuture<Outcome<R>> ask(Request<Settings, R> request, Author author) {
      throw new AssertionError(request);
    }
  }
}
