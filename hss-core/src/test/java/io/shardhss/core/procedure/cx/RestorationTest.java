package io.shardhss.core.procedure.cx;

import static io.shardhss.core.fixture.SimUnderTest.PHONE;
import static io.shardhss.core.fixture.SimUnderTest.SIP;
import static io.shardhss.core.fixture.SimUnderTest.TABLET;
import static io.shardhss.core.fixture.SimUnderTest.WORK;
import static io.shardhss.core.procedure.cx.CscfRequests.mar;
import static io.shardhss.core.procedure.cx.CscfRequests.sar;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.fixture.SimUnderTest;
import io.shardhss.core.model.data.CxFeature;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.DeregistrationReason;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.network.S6aFeature;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An S-CSCF gets its users' contacts back, and a device its P-CSCF (TS 23.380 §4, §5.4). */
class RestorationTest {
  private static final String CONTACT = "AAAA";
  private static final AssignmentDetails PCSCF_FAILED =
      new AssignmentDetails(false, Set.of(CxFeature.PCSCF_RESTORATION), null, false, true);

  private final SimUnderTest sim = new SimUnderTest();

  @BeforeEach
  void register() {
    ask("cscf1", ServerAssignmentType.REGISTRATION, PHONE, restoring(CONTACT, false));
  }

  @Test
  void aRestartedServerGetsTheContactsOfAllDevicesAndTheUserStaysRegistered() {
    assertThat(
            ask("cscf1", ServerAssignmentType.REGISTRATION, TABLET, restoring("BBBB", false))
                .registered())
        .containsExactly(TABLET, PHONE);
    ask("cscf1", ServerAssignmentType.RE_REGISTRATION, PHONE, restoring(null, false));
    sim.provision();

    ServerAssignmentAnswer answer =
        ask("cscf1", ServerAssignmentType.UNREGISTERED_USER, null, restoring(null, false));

    assertThat(answer.finding()).isEqualTo(ServerAssignmentAnswer.Finding.IN_ASSIGNMENT_TYPE);
    assertThat(answer.profile()).isNotNull();
    assertThat(answer.restoration()).containsExactlyInAnyOrder(CONTACT, "BBBB");
    assertThat(registrations())
        .hasSize(2)
        .allMatch(one -> one.settled() == Registration.Status.REGISTERED);
  }

  @Test
  void aServerWithoutTheFeatureGetsNoContactsAndEndsThem() {
    assertThat(
            ask("cscf1", ServerAssignmentType.NO_ASSIGNMENT, PHONE, AssignmentDetails.PLAIN)
                .restoration())
        .isEmpty();
    ask("cscf1", ServerAssignmentType.UNREGISTERED_USER, null, AssignmentDetails.PLAIN);

    assertThat(registrations()).singleElement().matches(one -> one.context().restoration() == null);
  }

  @Test
  void aFurtherContactDoesNotOverwriteThoseThatTheServerHasLost() {
    assertThat(
            ask("cscf1", ServerAssignmentType.REGISTRATION, PHONE, restoring("BBBB", true))
                .restoration())
        .containsExactly(CONTACT);
    ask("cscf1", ServerAssignmentType.RE_REGISTRATION, PHONE, restoring("CCCC", false));

    assertThat(
            ask("cscf1", ServerAssignmentType.NO_ASSIGNMENT, PHONE, restoring(null, false))
                .restoration())
        .containsExactly("CCCC");
  }

  @Test
  void anotherServerTakesOverOnceAndOnlyAfterTheIcscfHasAskedForCapabilities() {
    assertThat(
            ask("cscf2", ServerAssignmentType.UNREGISTERED_USER, null, restoring(null, false))
                .server())
        .isEqualTo(CscfRequests.name("cscf1"));
    assertThat(sim.ask(new IcscfQuery.Locate(SIP, false, true, 0)).orThrow().server()).isNull();

    assertThat(
            ask("cscf2", ServerAssignmentType.UNREGISTERED_USER, null, restoring(null, false))
                .restoration())
        .containsExactly(CONTACT);
    assertThat(
            ask("cscf1", ServerAssignmentType.RE_REGISTRATION, PHONE, restoring(null, false))
                .server())
        .isEqualTo(CscfRequests.name("cscf2"));
  }

  @Test
  void aServerThatAuthenticatesAnotherSetInheritsTheContacts() {
    sim.ask(mar("cscf2", TABLET, WORK)).orThrow();

    assertThat(sim.pushesTo("cscf1"))
        .singleElement()
        .matches(
            news ->
                ((Datum.Deregistered) news).dismissal().cause()
                    == DeregistrationReason.Cause.NEW_SERVER_ASSIGNED);
    assertThat(
            ask("cscf2", ServerAssignmentType.NO_ASSIGNMENT, PHONE, restoring(null, false))
                .restoration())
        .containsExactly(CONTACT);
  }

  @Test
  void aReRegistrationWithoutFeaturesKeepsTheContacts() {
    ask("cscf1", ServerAssignmentType.RE_REGISTRATION, PHONE, AssignmentDetails.PLAIN);

    assertThat(
            ask("cscf1", ServerAssignmentType.NO_ASSIGNMENT, PHONE, restoring(null, false))
                .restoration())
        .containsExactly(CONTACT);
  }

  @Test
  void aServerThatTakesOverIsNamedAndDoesNotInheritTheOthersFeatures() {
    ask(
        "cscf1",
        ServerAssignmentType.RE_REGISTRATION,
        PHONE,
        new AssignmentDetails(false, Set.of(CxFeature.values()), null, false, false));
    sim.ask(new IcscfQuery.Locate(SIP, false, true, 0)).orThrow();

    assertThat(
            ask("cscf2", ServerAssignmentType.UNREGISTERED_USER, null, restoring(null, false))
                .server())
        .isEqualTo(CscfRequests.name("cscf2"));
    assertThat(registrations().get(0).context().features())
        .containsExactly(CxFeature.IMS_RESTORATION);
  }

  @Test
  void aServerThatOnlyReportsAPcscfLeavesTheUserAndItsFeaturesWithTheOther() {
    sim.attach(Set.of(S6aFeature.PCSCF_RESTORATION));

    assertThat(ask("cscf2", ServerAssignmentType.UNREGISTERED_USER, PHONE, PCSCF_FAILED).server())
        .isEqualTo(CscfRequests.name("cscf1"));
    assertThat(registrations().get(0).context().features())
        .containsExactly(CxFeature.IMS_RESTORATION);
  }

  @Test
  void aDeviceThatCannotBeRestoredIsToldToRegisterAgainWhenAnotherMoves() {
    ask("cscf1", ServerAssignmentType.REGISTRATION, TABLET, AssignmentDetails.PLAIN);
    sim.ask(mar("cscf2", PHONE, SIP)).orThrow();

    assertThat(sim.pushesTo("cscf1"))
        .map(news -> ((Datum.Deregistered) news).dismissal().cause())
        .containsExactlyInAnyOrder(
            DeregistrationReason.Cause.SERVER_CHANGE,
            DeregistrationReason.Cause.NEW_SERVER_ASSIGNED);
  }

  @Test
  void tooMuchInformationChangesNothing() {
    assertThat(
            sim.refusal(
                sar(
                    "cscf1",
                    ServerAssignmentType.RE_REGISTRATION,
                    PHONE,
                    SIP,
                    restoring("A".repeat(44_000), false))))
        .isEqualTo(Reason.TOO_MUCH_DATA);
  }

  @Test
  void aFailedPcscfIsReportedToAnMmeThatCanActOnIt() {
    ServerAssignment report =
        sar("cscf1", ServerAssignmentType.ADMINISTRATIVE_DEREGISTRATION, PHONE, SIP, PCSCF_FAILED);
    sim.attach(Set.of());
    assertThat(sim.refusal(report)).isEqualTo(Reason.SERVING_NODE_FEATURE_UNSUPPORTED);

    sim.attach(Set.of(S6aFeature.PCSCF_RESTORATION));
    sim.ask(report).orThrow();
    sim.provision();

    assertThat(registrations()).isEmpty();
    assertThat(sim.pushesTo("mme1")).containsExactly(new Datum.PcscfFailed());
  }

  private List<Registration> registrations() {
    return sim.subscriber.state.ims().registrations();
  }

  private ServerAssignmentAnswer ask(
      String cscf, ServerAssignmentType type, PrivateIdentity owner, AssignmentDetails details) {
    return sim.ask(sar(cscf, type, owner, SIP, details)).orThrow();
  }

  private static AssignmentDetails restoring(String contacts, boolean multiple) {
    return new AssignmentDetails(
        false, Set.of(CxFeature.IMS_RESTORATION), contacts, multiple, false);
  }
}
