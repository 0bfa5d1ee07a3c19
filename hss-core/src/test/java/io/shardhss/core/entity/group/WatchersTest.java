package io.shardhss.core.entity.group;

import static io.shardhss.core.entity.group.GroupUnderTest.A;
import static io.shardhss.core.entity.group.GroupUnderTest.B;
import static io.shardhss.core.entity.group.GroupUnderTest.SERVICE;
import static io.shardhss.core.entity.group.GroupUnderTest.SIP;
import static io.shardhss.core.entity.group.GroupUnderTest.TEL;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.entity.watcher.DeliveryRequest;
import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stamped;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** TS 29.328 §6.1.3.1 and §6.1.4.1. B watches under an alias, and A writes. */
class WatchersTest {
  private final GroupUnderTest group = new GroupUnderTest();

  @BeforeEach
  void watch() {
    group.update(0, "v0");
    group.subscribe(A, SIP, 1, null);
    group.subscribe(B, TEL, 1, null);
  }

  @Test
  void everyWatcherButTheWriterIsOwedTheLatestValue() {
    group.update(1, "v1");
    group.update(2, "v2");
    assertThat(group.owed())
        .singleElement()
        .satisfies(
            owed -> {
              assertThat(owed.subscription().key()).isEqualTo(GroupUnderTest.key(B, TEL));
              assertThat(((Datum.Repository) owed.news()).item().data().content()).isEqualTo("v2");
            });
  }

  @Test
  void aConfirmationDoesNotPayForALaterChange() {
    group.update(1, "v1");
    Notification first = group.owed().get(0);
    group.update(2, "v2");
    group.confirm(first);
    assertThat(group.owed()).hasSize(1).allSatisfy(group::confirm);
    assertThat(group.owed()).isEmpty();
  }

  @Test
  void aDeletionIsToldEvenWhenTheItemIsCreatedAgainAndThenEndsTheSubscription() {
    group.update(1, null);
    group.update(0, "again");
    Notification deletion = group.owed().get(0);
    assertThat(((Datum.Repository) deletion.news()).item())
        .isEqualTo(new RepositoryData(SERVICE, new SequenceNumber(1), null));
    group.confirm(deletion);
    assertThat(group.state.watchers().all()).isEmpty();
  }

  @Test
  void unsubscribingCancelsWhatWasOwed() {
    group.update(1, "v1");
    group.ask(B, new DataRequest.Unsubscribe(TEL, List.of(GroupUnderTest.key(B, TEL))));
    assertThat(group.owed()).isEmpty();
  }

  @Test
  void aRenewalKeepsTheDebtAndExpiryCancelsIt() {
    group.update(1, "v1");
    group.subscribe(B, TEL, 1, group.now.plusSeconds(60));
    assertThat(group.owed()).hasSize(1);
    group.now = group.now.plusSeconds(60);
    assertThat(group.owed()).isEmpty();
  }

  @Test
  void aWithdrawalSparesASubscriptionUnderALaterGrant() {
    group.subscribe(B, SIP, 5, null);
    group.settings =
        Settings.EMPTY.apply(new Stamped(group.now, Author.API, new SettingsEvent.HostRemoved(B)));
    group.ask(B, new DeliveryRequest.Prune());
    group.update(1, "v1");
    assertThat(group.owed())
        .extracting(owed -> owed.subscription().key().identity())
        .containsExactly(SIP);
  }

  @Test
  void theWatcherOfADeletedIdentityIsToldSoAndNeverSeesLaterData() {
    group.regroup(2, Set.of(SIP), Set.of(TEL));
    group.update(1, "private");
    assertThat(group.owed())
        .singleElement()
        .extracting(Notification::news)
        .isEqualTo(new Datum.Deleted(TEL));
  }

  @Test
  void theWatcherOfAnIdentityThatLeavesTheGroupSeesARemoval() {
    group.regroup(2, Set.of(SIP), Set.of());
    assertThat(group.owed())
        .singleElement()
        .extracting(owed -> ((Datum.Repository) owed.news()).item().data())
        .isNull();
    assertThat(group.subscribe(B, TEL, 1, null)).isEqualTo(Reason.USER_UNKNOWN);
  }

  @Test
  void onlyAChangeThatLeavesSomebodyBehindNeedsAFollowUp() {
    AliasGroup before = group.state;
    group.update(A, "unwatched", 0, "x", null);
    assertThat(group.state.watchers().owesMoreThan(before.watchers())).isFalse();
    group.update(1, "v1");
    assertThat(group.state.watchers().owesMoreThan(before.watchers())).isTrue();
  }

  @Test
  void anAuthorWithANotificationInFlightStaysBehind() {
    group.update(1, "by a");
    Notification inFlight = group.owed().get(0);
    group.update(B, SERVICE.name(), 2, "by b", null);
    group.confirm(inFlight);
    assertThat(group.owed())
        .filteredOn(owed -> owed.subscription().key().server().equals(B))
        .map(owed -> ((Datum.Repository) owed.news()).item().data().content())
        .containsExactly("by b");
  }

  @Test
  void anAuthorThatRemovesTheItemWhileItIsBehindIsToldOfThat() {
    group.update(1, "by a");
    group.update(B, SERVICE.name(), 2, null, null);
    assertThat(group.owed())
        .filteredOn(owed -> owed.subscription().key().server().equals(B))
        .map(Notification::news)
        .containsExactly(
            new Datum.Repository(new RepositoryData(SERVICE, new SequenceNumber(2), null)));
  }

  @Test
  void anUpdateThroughAnotherAliasDoesNotCancelTheNewsOfAMove() {
    group.regroup(2, Set.of(SIP), Set.of());
    group.update(B, SERVICE.name(), 1, "by b", null);
    assertThat(group.owed())
        .filteredOn(owed -> owed.subscription().key().identity().equals(TEL))
        .singleElement()
        .matches(owed -> owed.news().isEmpty());
  }
}
