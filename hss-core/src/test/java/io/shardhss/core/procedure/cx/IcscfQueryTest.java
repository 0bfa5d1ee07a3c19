package io.shardhss.core.procedure.cx;

import static io.shardhss.core.fixture.SimUnderTest.PHONE;
import static io.shardhss.core.fixture.SimUnderTest.SIP;
import static io.shardhss.core.fixture.SimUnderTest.TEMPORARY;
import static io.shardhss.core.fixture.SimUnderTest.WORK;
import static io.shardhss.core.procedure.cx.CscfRequests.mar;
import static io.shardhss.core.procedure.cx.CscfRequests.name;
import static io.shardhss.core.procedure.cx.CscfRequests.sar;
import static io.shardhss.core.procedure.cx.CscfRequests.uar;
import static io.shardhss.core.procedure.cx.ServerAssignmentType.REGISTRATION;
import static io.shardhss.core.procedure.cx.ServerAssignmentType.UNREGISTERED_USER;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.fixture.SimUnderTest;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.profile.Entitlement;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.Trigger;
import java.util.List;
import org.junit.jupiter.api.Test;

/** UAR and LIR (TS 29.228 §6.1.1.1, §6.1.4.1). */
class IcscfQueryTest {
  private final SimUnderTest sim = new SimUnderTest();

  @Test
  void aFirstRegistrationGetsTheCapabilitiesAndALaterOneTheNameThatAnAuthenticationStored() {
    sim.entitlement = new Entitlement(List.of(1L), List.of(2L), List.of(), null, false);
    sim.provision();
    assertThat(sim.ask(uar(TEMPORARY, "ims.test", false)).orThrow())
        .isEqualTo(
            new IcscfAnswer(IcscfAnswer.Finding.FIRST_REGISTRATION, null, sim.entitlement, null));
    sim.ask(mar("cscf1", PHONE, TEMPORARY));
    assertThat(sim.ask(uar(WORK, "ims.test", false)).orThrow())
        .isEqualTo(
            new IcscfAnswer(
                IcscfAnswer.Finding.SUBSEQUENT_REGISTRATION, name("cscf1"), null, null));
  }

  @Test
  void barringRoamingAndSuspensionRefuseInTheirOrderButNeverAnEmergency() {
    sim.work = SimUnderTest.user(WORK, false, true, null);
    sim.entitlement =
        new Entitlement(List.of(), List.of(), List.of(), List.of("friend.test"), true);
    sim.provision();
    assertThat(sim.refusal(uar(WORK, "far.test", false))).isEqualTo(Reason.AUTHORIZATION_REJECTED);
    assertThat(sim.refusal(uar(SIP, "far.test", false))).isEqualTo(Reason.ROAMING_NOT_ALLOWED);
    assertThat(sim.refusal(uar(SIP, "friend.test", false)))
        .isEqualTo(Reason.AUTHORIZATION_REJECTED);
    assertThat(sim.ask(uar(WORK, "far.test", true)).orThrow().finding())
        .isEqualTo(IcscfAnswer.Finding.FIRST_REGISTRATION);
  }

  @Test
  void aServiceNeverRegisters() {
    sim.work = SimUnderTest.user(WORK, true, false, null);
    sim.provision();
    assertThat(sim.refusal(uar(WORK, "ims.test", false))).isEqualTo(Reason.USER_UNFIT);
    assertThat(sim.refusal(sar("cscf1", REGISTRATION, PHONE, WORK)))
        .isEqualTo(Reason.IN_ASSIGNMENT_TYPE);
  }

  @Test
  void aCallFindsAnUnregisteredUserOnlyIfItOriginatesOrThereIsAServiceForThatState() {
    IcscfQuery terminating = new IcscfQuery.Locate(SIP, false, false, 0);
    assertThat(sim.refusal(terminating)).isEqualTo(Reason.IDENTITY_NOT_REGISTERED);
    assertThat(sim.ask(new IcscfQuery.Locate(SIP, true, false, 0)).orThrow().finding())
        .isEqualTo(IcscfAnswer.Finding.UNREGISTERED_SERVICE);
    sim.putCriteria(
        new FilterCriterion(
            1,
            null,
            name("voicemail"),
            null,
            null,
            false,
            false,
            FilterCriterion.ProfilePart.UNREGISTERED,
            List.of()));
    assertThat(sim.ask(terminating).orThrow().finding())
        .isEqualTo(IcscfAnswer.Finding.UNREGISTERED_SERVICE);
    sim.ask(sar("cscf1", UNREGISTERED_USER, null, SIP));
    assertThat(sim.ask(terminating).orThrow().server()).isEqualTo(name("cscf1"));
  }

  @Test
  void aServiceThatOnlyOriginatesIsNoReasonToRouteACallToAUserWhoIsNotRegistered() {
    Trigger.Point originating =
        new Trigger.Point(
            List.of(0),
            false,
            null,
            null,
            null,
            Trigger.SessionCase.ORIGINATING_UNREGISTERED,
            null,
            List.of());
    sim.putCriteria(
        new FilterCriterion(
            1,
            new Trigger(true, List.of(originating)),
            name("as"),
            null,
            null,
            false,
            false,
            FilterCriterion.ProfilePart.UNREGISTERED,
            List.of()));

    assertThat(sim.refusal(new IcscfQuery.Locate(SIP, false, false, 0)))
        .isEqualTo(Reason.IDENTITY_NOT_REGISTERED);
  }
}
