package io.shardhss.core.procedure.cx;

import static io.shardhss.core.fixture.SimUnderTest.PHONE;
import static io.shardhss.core.fixture.SimUnderTest.SIP;
import static io.shardhss.core.fixture.SimUnderTest.TABLET;
import static io.shardhss.core.fixture.SimUnderTest.TEMPORARY;
import static io.shardhss.core.fixture.SimUnderTest.WORK;
import static io.shardhss.core.procedure.cx.CscfRequests.mar;
import static io.shardhss.core.procedure.cx.CscfRequests.name;
import static io.shardhss.core.procedure.cx.CscfRequests.sar;
import static io.shardhss.core.procedure.cx.ServerAssignmentType.AUTHENTICATION_FAILURE;
import static io.shardhss.core.procedure.cx.ServerAssignmentType.NO_ASSIGNMENT;
import static io.shardhss.core.procedure.cx.ServerAssignmentType.PGW_UPDATE;
import static io.shardhss.core.procedure.cx.ServerAssignmentType.REGISTRATION;
import static io.shardhss.core.procedure.cx.ServerAssignmentType.USER_DEREGISTRATION;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.fixture.SimUnderTest;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.PublicUser;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SAR (TS 29.228 §6.1.2.1). */
class ServerAssignmentTest {
  private final SimUnderTest sim = new SimUnderTest();

  @ParameterizedTest
  @CsvSource({
    "NO_ASSIGNMENT, REGISTERED",
    "REGISTRATION, REGISTERED",
    "RE_REGISTRATION, REGISTERED",
    "UNREGISTERED_USER, REGISTERED_UNREG_SERVICES",
    "TIMEOUT_DEREGISTRATION, NOT_REGISTERED",
    "USER_DEREGISTRATION, NOT_REGISTERED",
    "TIMEOUT_DEREGISTRATION_STORE_SERVER_NAME, REGISTERED_UNREG_SERVICES",
    "USER_DEREGISTRATION_STORE_SERVER_NAME, REGISTERED_UNREG_SERVICES",
    "ADMINISTRATIVE_DEREGISTRATION, NOT_REGISTERED",
    "AUTHENTICATION_FAILURE, REGISTERED",
    "AUTHENTICATION_TIMEOUT, REGISTERED",
    "DEREGISTRATION_TOO_MUCH_DATA, NOT_REGISTERED"
  })
  void eachTypeTakesTheWholeRegisteredSetToItsState(
      ServerAssignmentType type, Registration.Status state) {
    sim.ask(sar("cscf1", REGISTRATION, PHONE, SIP)).orThrow();
    sim.ask(sar("cscf1", type, PHONE, TEMPORARY)).orThrow();
    assertThat(stateOf(SIP)).isEqualTo(state);
    assertThat(stateOf(WORK)).isEqualTo(Registration.Status.NOT_REGISTERED);
    assertThat(sim.pushesTo("cscf1")).isEmpty();
  }

  @Test
  void aFailedFirstAuthenticationFreesTheUser() {
    sim.ask(mar("cscf1", PHONE, SIP));
    assertThat(stateOf(SIP)).isEqualTo(Registration.Status.AUTHENTICATION_PENDING);
    sim.ask(sar("cscf1", AUTHENTICATION_FAILURE, PHONE, SIP));
    assertThat(sim.subscriber.state.ims().registrations()).isEmpty();
  }

  @Test
  void anotherServerCannotTakeARegisteredUser() {
    sim.ask(sar("cscf1", REGISTRATION, PHONE, SIP));
    ServerAssignmentAnswer answer = sim.ask(sar("cscf2", REGISTRATION, PHONE, SIP)).orThrow();
    assertThat(answer.finding())
        .isEqualTo(ServerAssignmentAnswer.Finding.IDENTITY_ALREADY_REGISTERED);
    assertThat(answer.server()).isEqualTo(name("cscf1"));
    assertThat(sim.ask(sar("cscf2", NO_ASSIGNMENT, null, SIP)).orThrow())
        .isEqualTo(
            ServerAssignmentAnswer.withoutProfile(
                ServerAssignmentAnswer.Finding.ASSIGNED_ELSEWHERE, PHONE, name("cscf1"), null));
  }

  @Test
  void aRegistrationTakesOneIdentityAndATypeOfCx() {
    assertThat(sim.refusal(sar("cscf1", REGISTRATION, PHONE, SIP, WORK)))
        .isEqualTo(Reason.TOO_MANY_IDENTITIES);
    assertThat(sim.refusal(sar("cscf1", PGW_UPDATE, PHONE, SIP)))
        .isEqualTo(Reason.IN_ASSIGNMENT_TYPE);
    assertThat(sim.refusal(sar("cscf1", REGISTRATION, new PrivateIdentity("stranger"), SIP)))
        .isEqualTo(Reason.IDENTITIES_DONT_MATCH);
  }

  @Test
  void aSharedIdentityStaysRegisteredUntilItsLastDeviceLeaves() {
    sim.ask(sar("cscf1", REGISTRATION, PHONE, SIP));
    assertThat(sim.ask(sar("cscf1", REGISTRATION, TABLET, SIP)).orThrow().associated())
        .containsExactly(PHONE, TABLET);
    assertThat(sim.refusal(sar("cscf1", USER_DEREGISTRATION, null, SIP)))
        .isEqualTo(Reason.USER_NAME_NEEDED);
    sim.ask(sar("cscf1", USER_DEREGISTRATION, TABLET));
    assertThat(stateOf(SIP)).isEqualTo(Registration.Status.REGISTERED);
    sim.ask(sar("cscf1", USER_DEREGISTRATION, null, SIP));
    assertThat(stateOf(SIP)).isEqualTo(Registration.Status.NOT_REGISTERED);
  }

  @Test
  void theProfileHasTheSetWithItsDefaultIdentityFirst() {
    assertThat(sim.ask(sar("cscf1", REGISTRATION, PHONE, TEMPORARY)).orThrow().profile().parts())
        .flatMap(Datum.UserProfile.Part::identities)
        .map(PublicUser::uri)
        .containsExactly(SIP, TEMPORARY);
  }

  private Registration.Status stateOf(PublicIdentity uri) {
    Subscriber state = sim.subscriber.state;
    return state.ims().registrationsOf(state.profile().find(uri).orElseThrow()).stream()
        .map(Registration::state)
        .findFirst()
        .orElse(Registration.Status.NOT_REGISTERED);
  }

  @Test
  void aServerThatAuthenticatesWithoutANameIsNamedByItsRegistrationAndKeepsThatName() {
    MultimediaAuth.Begin unnamed =
        new MultimediaAuth.Begin(
            SIP, PHONE, null, SimUnderTest.address("cscf1"), AuthenticationScheme.AKA, null);
    ServerAssignment named =
        new ServerAssignment(
            REGISTRATION,
            List.of(SIP),
            false,
            PHONE,
            name("real"),
            SimUnderTest.address("cscf1"),
            AssignmentDetails.PLAIN,
            0);
    sim.ask(unnamed).orThrow();
    assertThat(sim.ask(named).orThrow().finding())
        .isEqualTo(ServerAssignmentAnswer.Finding.SUCCESS);

    sim.ask(unnamed).orThrow();

    assertThat(sim.ask(sar("cscf2", REGISTRATION, PHONE, SIP)).orThrow().server())
        .isEqualTo(name("real"));
  }
}
