package io.shardhss.core.procedure.cx;

import static io.shardhss.core.fixture.SimUnderTest.PHONE;
import static io.shardhss.core.fixture.SimUnderTest.SIP;
import static io.shardhss.core.fixture.SimUnderTest.TABLET;
import static io.shardhss.core.fixture.SimUnderTest.TEMPORARY;
import static io.shardhss.core.fixture.SimUnderTest.WORK;
import static io.shardhss.core.model.data.DeregistrationReason.Cause.NEW_SERVER_ASSIGNED;
import static io.shardhss.core.model.data.DeregistrationReason.Cause.PERMANENT_TERMINATION;
import static io.shardhss.core.model.data.DeregistrationReason.Cause.SERVER_CHANGE;
import static io.shardhss.core.procedure.cx.CscfRequests.mar;
import static io.shardhss.core.procedure.cx.CscfRequests.name;
import static io.shardhss.core.procedure.cx.CscfRequests.sar;
import static io.shardhss.core.procedure.cx.ServerAssignmentType.REGISTRATION;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.ims.ImsEvent;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.entity.watcher.Watcher;
import io.shardhss.core.fixture.SimUnderTest;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.DeregistrationReason;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.settings.FilterCriterion;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** When an S-CSCF is owed a PPR or an RTR (TS 29.228 §6.1.3, §6.2.2, §8.1.1). */
class CscfPushesTest {
  private final SimUnderTest sim = new SimUnderTest();

  @BeforeEach
  void register() {
    sim.ask(sar("cscf1", REGISTRATION, PHONE, WORK)).orThrow();
  }

  @Test
  void theProfileIsPushedOnlyWhenItChanges() {
    sim.numbers = List.of();
    sim.provision();
    assertThat(sim.pushesTo("cscf1")).isEmpty();
    sim.charging = "aaa://cdf2";
    sim.provision();
    assertThat(pushedProfile().charging().primaryOffline()).isEqualTo("aaa://cdf2");
    FilterCriterion added =
        new FilterCriterion(1, null, name("as"), null, null, false, false, null, List.of());
    sim.putCriteria(added);
    assertThat(pushedProfile().parts().get(0).criteria()).containsExactly(added);
  }

  @Test
  void aDeletionEndsEveryRegistrationForGood() {
    sim.subscriber.provision((Profile) null);
    assertThat(sim.pushesTo("cscf1")).containsExactly(rtr(PERMANENT_TERMINATION, WORK));
    assertThat(sim.subscriber.state.watchers().all()).isEmpty();
  }

  @Test
  void aServerThatIsReplacedIsToldOfTheSetAndOfTheOthers() {
    sim.ask(sar("cscf1", REGISTRATION, PHONE, SIP));
    sim.ask(mar("cscf2", PHONE, WORK));
    assertThat(sim.pushesTo("cscf1"))
        .containsExactlyInAnyOrder(
            rtr(NEW_SERVER_ASSIGNED, WORK), rtr(SERVER_CHANGE, TEMPORARY, SIP));
  }

  @Test
  void aServerLosesItsSetsAlsoWhenAnotherAuthenticatesOneThatIsNotRegistered() {
    sim.ask(mar("cscf1", TABLET, WORK));

    sim.ask(mar("cscf2", PHONE, SIP));

    assertThat(sim.pushesTo("cscf1")).containsExactly(rtr(SERVER_CHANGE, WORK));
    assertThat(sim.subscriber.state.ims().registrations())
        .singleElement()
        .matches(one -> one.isAt(name("cscf2")));
  }

  @Test
  void afterAPushThatIsOwedOrWasGivenUpOneAnswerHasTheProfile() {
    ServerAssignment again =
        sar(
            "cscf1",
            ServerAssignmentType.RE_REGISTRATION,
            PHONE,
            WORK,
            new AssignmentDetails(true, Set.of(), null, false, false));
    assertThat(sim.ask(again).orThrow().profile()).isNull();
    sim.charging = "aaa://cdf2";
    sim.provision();
    assertThat(sim.ask(again).orThrow().profile()).isNotNull();

    sim.ask(
        new RegistrationTermination.Undelivered(
            sim.subscriber.state.watchers().all().get(0).key()));
    sim.pushesTo("cscf1");

    assertThat(sim.ask(again).orThrow().profile()).isNotNull();
    assertThat(sim.ask(again).orThrow().profile()).isNull();
  }

  @Test
  void aDeregistrationThatIsStillOwedDoesNotEndTheNextRegistration() {
    sim.ask(
        new RegistrationTermination.Deregister(WORK, null, DeregistrationReason.of(SERVER_CHANGE)));
    assertThat(sim.subscriber.state.watchers().all()).singleElement().matches(Watcher::isEnding);
    register();
    assertThat(sim.pushesTo("cscf1")).isEmpty();
  }

  @Test
  void aServerThatCannotTakeTheProfileIsSentAway() {
    Subscription.Key watch = sim.subscriber.state.watchers().all().get(0).key();
    sim.ask(new RegistrationTermination.Refused(watch, false));
    assertThat(sim.pushesTo("cscf1")).containsExactly(rtr(SERVER_CHANGE, WORK));
  }

  @Test
  void aReplayOwesOnlyThePushesThatTheLogRecords() {
    Event ended =
        new ImsEvent.Assigned(
            WORK.uri(), "ended", List.of(), DeregistrationReason.of(SERVER_CHANGE));
    Subscriber state = sim.subscriber.state;
    assertThat(state.apply(new Stamped(Instant.EPOCH, Author.API, ended)).watchers().all())
        .isEqualTo(state.watchers().all());
  }

  private Datum.UserProfile pushedProfile() {
    List<Datum> pushes = sim.pushesTo("cscf1");
    assertThat(pushes).hasSize(1);
    return (Datum.UserProfile) pushes.get(0);
  }

  private static Datum rtr(DeregistrationReason.Cause cause, PublicIdentity... identities) {
    return new Datum.Deregistered(
        List.of(identities),
        DeregistrationReason.of(cause),
        cause == PERMANENT_TERMINATION ? name("cscf1") : null);
  }
}
