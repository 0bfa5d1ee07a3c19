package io.shardhss.projections.notification;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.shardhss.core.data.Datum;
import io.shardhss.core.data.Topic;
import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Done;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.entity.Stamped;
import io.shardhss.core.identity.EntityId;
import io.shardhss.core.identity.GroupId;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.identity.PublicIdentity;
import io.shardhss.core.identity.SubscriberId;
import io.shardhss.core.notification.Conditions;
import io.shardhss.core.notification.DeliveryRequest;
import io.shardhss.core.notification.Notification;
import io.shardhss.core.notification.Subscription;
import io.shardhss.core.port.Entities;
import io.shardhss.core.port.NotificationChannel.Verdict;
import io.shardhss.core.repository.AliasGroup;
import io.shardhss.core.repository.GroupRequest;
import io.shardhss.core.repository.ServiceIndication;
import io.shardhss.core.settings.Settings;
import io.shardhss.core.settings.SettingsEvent;
import io.shardhss.core.settings.SettingsRequest;
import io.shardhss.core.subscriber.SubscriberRequest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NotifierTest {
  private static final GroupId GROUP = GroupId.fresh(new SubscriberId("alice"));
  private static final HostName SERVER = new HostName("as.ims.test");
  private static final Subscription.Key KEY =
      new Subscription.Key(
          SERVER,
          new PublicIdentity("sip:alice@ims.test"),
          Topic.item(new ServiceIndication("svc")),
          null);

  private final List<DeliveryRequest<?>> asked = new ArrayList<>();
  private final List<CompletableFuture<Verdict>> sent = new ArrayList<>();
  private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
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
          meters);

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
    assertThat(meters.counter("hss.notifications", "verdict", "rejected").count()).isEqualTo(1);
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
    IntStream.range(0, 5000).forEach(n -> offer(GroupId.fresh(new SubscriberId("user" + n)), 1));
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
              .decide(AliasGroup.EMPTY, new Context(Instant.EPOCH, author, null, settings))
              .outcome());
    }

    @Override
    public <R> CompletableFuture<Outcome<R>> ask(
        SubscriberId subscriber, SubscriberRequest<R> request, Author author) {
      throw new AssertionError(request);
    }

    @Override
    public <R> CompletableFuture<Outcome<R>> ask(SettingsRequest<R> request, Author author) {
      throw new AssertionError(request);
    }
  }
}
