package io.shardhss.core.procedure.notification;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.watcher.Conditions;
import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.fixture.SimUnderTest;
import io.shardhss.core.fixture.SkippingScheduler;
import io.shardhss.core.fixture.SubscriberUnderTest;
import io.shardhss.core.locating.port.NotificationChannel;
import io.shardhss.core.locating.port.NotificationChannel.Verdict;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.identity.ReturnAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StalePushFilterTest {
  private final Scheduler scheduler = new SkippingScheduler();
  private final StalePushFilter filter =
      new StalePushFilter((peer, notification) -> completedFuture(Verdict.DELIVERED), scheduler);

  @Test
  void anOlderNotificationIsDroppedAndARepeatIsNot() {
    assertThat(List.of(send(2), send(1), send(2), send(3)))
        .containsExactly(Verdict.DELIVERED, Verdict.FAILED, Verdict.DELIVERED, Verdict.DELIVERED);
  }

  @Test
  void serialsThatBeginAnewAfterAnErasurePassHoweverOftenTheyWereTried() {
    send(7);
    scheduler.after(NotificationChannel.TIMEOUT.minusSeconds(1));
    assertThat(send(1)).isEqualTo(Verdict.FAILED);
    scheduler.after(Duration.ofSeconds(2));
    assertThat(send(1)).isEqualTo(Verdict.DELIVERED);
  }

  @Test
  void aPnrThatHasJustBeenDeliveredIsNotSentAgain() {
    List<Notification> sent = new ArrayList<>();
    Iterator<Verdict> verdicts = List.of(Verdict.FAILED, Verdict.DELIVERED).iterator();
    StalePushFilter counting =
        new StalePushFilter(
            (peer, notification) -> {
              sent.add(notification);
              return completedFuture(verdicts.next());
            },
            scheduler);
    ReturnAddress server = SimUnderTest.address("as1");
    Subscription subscription =
        new Subscription(
            new Subscription.Key(
                server.host(), SimUnderTest.SIP, Topic.item(new ServiceIndication("svc")), null),
            new Conditions(server.realm(), null, null, Set.of(), null),
            0,
            null);
    Notification pnr =
        new Notification(
            SubscriberUnderTest.ID, 1, subscription, new Datum.Deleted(SimUnderTest.SIP));

    assertThat(Stream.generate(() -> counting.send(server.host(), pnr).join()).limit(3))
        .containsExactly(Verdict.FAILED, Verdict.DELIVERED, Verdict.DELIVERED);
    assertThat(sent).hasSize(2);
  }

  @Test
  void anIdrAndADsrKeepTheirOrderSinceTheyChangeTheSameData() {
    assertThat(send(Push.Kind.WITHDRAWAL, 2)).isEqualTo(Verdict.DELIVERED);
    assertThat(send(Push.Kind.SUBSCRIPTION, 1)).isEqualTo(Verdict.FAILED);
    assertThat(send(Push.Kind.SUBSCRIPTION, 3)).isEqualTo(Verdict.DELIVERED);
    assertThat(send(Push.Kind.WITHDRAWAL, 2)).isEqualTo(Verdict.FAILED);
  }

  private Verdict send(long serial) {
    return send(Push.Kind.PROFILE, serial);
  }

  private Verdict send(Push.Kind kind, long serial) {
    ReturnAddress peer = SimUnderTest.address("peer1");
    Subscription subscription = Subscription.of(peer, SimUnderTest.PHONE, new Push(kind, "scope"));
    Datum news = new Datum.Deleted(SimUnderTest.SIP);
    return filter
        .send(peer.host(), new Notification(SubscriberUnderTest.ID, serial, subscription, news))
        .join();
  }
}
