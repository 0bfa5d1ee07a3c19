package io.shardhss.core.procedure.swx;

import static io.shardhss.core.fixture.SimUnderTest.IMS;
import static io.shardhss.core.fixture.SimUnderTest.IMSI;
import static io.shardhss.core.fixture.SimUnderTest.INTERNET;
import static io.shardhss.core.fixture.SimUnderTest.PHONE;
import static io.shardhss.core.fixture.SimUnderTest.address;
import static io.shardhss.core.procedure.swx.AaaAssignment.AAA_USER_DATA_REQUEST;
import static io.shardhss.core.procedure.swx.AaaAssignment.PGW_UPDATE;
import static io.shardhss.core.procedure.swx.AaaAssignment.REGISTRATION;
import static io.shardhss.core.procedure.swx.AaaAssignment.USER_DEREGISTRATION;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.authentication.SequenceRequest;
import io.shardhss.core.entity.subscriber.authentication.VectorsIssued;
import io.shardhss.core.entity.subscriber.packet.Device;
import io.shardhss.core.entity.watcher.DeliveryRequest;
import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.fixture.SimUnderTest;
import io.shardhss.core.fixture.SubscriberUnderTest;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.DeregistrationReason;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.network.AaaServer;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.Non3gppAccess;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.profile.PacketService.Barring;
import io.shardhss.core.model.profile.PacketService.Radio;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.settings.AddressRange;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.PdnGateway;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.core.procedure.provisioning.NetworkRequest;
import io.shardhss.core.procedure.s6a.Notify;
import io.shardhss.core.procedure.s6a.TerminalInformation;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SwxRulesTest {
  private static final Non3gppAccess AT_HOME = new Non3gppAccess(Non3gppAccess.WLAN, null, null);
  private static final Non3gppAccess ABROAD =
      new Non3gppAccess(Non3gppAccess.WLAN, null, "mnc015.mcc234.3gppnetwork.org");
  private static final PdnGateway GATEWAY =
      new PdnGateway(List.of(AddressRange.parse("192.0.2.1")), null, null, null);
  private static final Datum TERMINATED = ended(DeregistrationReason.Cause.PERMANENT_TERMINATION);

  private final SimUnderTest sim = new SimUnderTest();

  @BeforeEach
  void allow() {
    Stream.of("aaa1", "aaa2")
        .forEach(
            name ->
                sim.subscriber.change(
                    new SettingsEvent.PeerStored(
                        new HostName(name), new Peer(PeerRole.AAA, null, null))));
    restrict(Set.of(), null, null);
  }

  @Test
  void theChecksOfAnAuthenticationRefuseInTheirOrderAndChangeNothing() {
    Non3gppAccess trusted = new Non3gppAccess(Non3gppAccess.WLAN, true, ABROAD.visitedNetwork());
    restrict(Set.of(Radio.WLAN, Radio.TRUSTED_NON_3GPP), null, List.of());
    sim.packet = sim.packet.withNon3gppAccess(false);
    sim.provision();
    assertThat(sim.refusal(issue("aaa1", trusted, false)))
        .isEqualTo(Reason.NO_NON_3GPP_SUBSCRIPTION);

    restrict(Set.of(Radio.WLAN, Radio.TRUSTED_NON_3GPP), null, List.of(new Plmn("23430")));
    assertThat(sim.refusal(issue("aaa1", trusted, false))).isEqualTo(Reason.ROAMING_NOT_ALLOWED);

    restrict(Set.of(Radio.WLAN, Radio.TRUSTED_NON_3GPP), null, List.of(new Plmn("23415")));
    assertThat(sim.refusal(issue("aaa1", trusted, false))).isEqualTo(Reason.RAT_TYPE_NOT_ALLOWED);

    restrict(
        Set.of(Radio.TRUSTED_NON_3GPP, Radio.UNTRUSTED_NON_3GPP),
        null,
        List.of(new Plmn("234015")));
    assertThat(sim.refusal(issue("aaa1", trusted, false)))
        .isEqualTo(Reason.TRUSTED_ACCESS_NOT_ALLOWED);
    assertThat(sim.refusal(issue("aaa1", new Non3gppAccess(0, false, null), false)))
        .isEqualTo(Reason.UNTRUSTED_ACCESS_NOT_ALLOWED);
    assertThat(sim.ask(issue("aaa1", AT_HOME, false)).orThrow().value()).isNotNull();
  }

  @Test
  void anotherServerIsToldWhoHasTheUserAndChangesNothing() {
    register(AT_HOME);
    Subscriber before = sim.subscriber.state;

    assertThat(
            Stream.<AaaRequest<?>>of(
                issue("aaa2", AT_HOME, false),
                assign("aaa2", REGISTRATION),
                assign("aaa2", USER_DEREGISTRATION)))
        .allSatisfy(
            request ->
                assertThat(sim.ask(request).orThrow())
                    .isEqualTo(new AaaAnswer<>(new HostName("aaa1"), null)));
    assertThat(sim.subscriber.state).isEqualTo(before);
  }

  @Test
  void aServerThatReportsAFailureTakesOverAndTheOldOneIsTold() {
    register(AT_HOME);
    sim.ask(issue("aaa2", AT_HOME, true)).orThrow();

    assertThat(sim.pushesTo("aaa1"))
        .containsExactly(ended(DeregistrationReason.Cause.NEW_SERVER_ASSIGNED));
    assertThat(device().aaa()).isEqualTo(server("aaa2", AT_HOME));
  }

  @Test
  void aServerThatIsNoLongerAPeerDoesNotKeepItsUsers() {
    register(AT_HOME);
    sim.subscriber.change(
        new SettingsEvent.PeerStored(new HostName("aaa1"), new Peer(PeerRole.RELAY, null, null)));

    assertThat(sim.ask(issue("aaa2", AT_HOME, false)).orThrow().otherServer()).isNull();
  }

  @Test
  void authenticatingAndRegisteringAgainKeepsTheRegistrationAndRecordsOnlyTheNumbers() {
    register(AT_HOME);
    Context context =
        new Context(
            Instant.parse("2030-01-01T00:00:00Z"), Author.HSS, null, sim.subscriber.settings, 1);

    assertThat(issue("aaa1", AT_HOME, false).decide(sim.subscriber.state, context).events())
        .singleElement()
        .isInstanceOf(VectorsIssued.class);
    assertThat(assign("aaa1", REGISTRATION).decide(sim.subscriber.state, context).events())
        .isEmpty();
  }

  @Test
  void anAssignmentNeedsAnAuthenticationAndAKnownType() {
    assertThat(sim.refusal(assign("aaa1", REGISTRATION))).isEqualTo(Reason.UNABLE_TO_COMPLY);

    sim.ask(issue("aaa1", AT_HOME, false));
    assertThat(sim.refusal(assign("aaa1", 2))).isEqualTo(Reason.UNABLE_TO_COMPLY);
    assertThat(sim.refusal(gateway(IMS, GATEWAY))).isEqualTo(Reason.IDENTITY_NOT_REGISTERED);
    assertThat(sim.ask(assign("aaa1", AAA_USER_DATA_REQUEST)).orThrow().value().ids()).hasSize(2);
    assertThat(device().registeredAaa()).isEmpty();
  }

  @Test
  void aUserWithoutAnApnIsRefusedAndLosesItsServer() {
    sim.packet = SimUnderTest.apns().withNon3gppAccess(true);
    sim.provision();
    sim.ask(issue("aaa1", AT_HOME, false)).orThrow();

    assertThat(sim.ask(assign("aaa1", REGISTRATION)).isRefused(Reason.NO_NON_3GPP_SUBSCRIPTION))
        .isTrue();
    assertThat(device().aaa()).isNull();
  }

  @ParameterizedTest
  @ValueSource(longs = {5, 8, 9, 10})
  void aDeregistrationKeepsTheGatewayAndTellsNobody(long type) {
    register(AT_HOME);
    sim.ask(gateway(IMS, GATEWAY)).orThrow();
    sim.ask(assign("aaa1", type)).orThrow();

    assertThat(device().aaa()).isNull();
    assertThat(device().gateways()).isEqualTo(Map.of(IMS, GATEWAY));
    assertThat(sim.subscriber.state.watchers().all()).isEmpty();
  }

  @Test
  void aGatewayChosenOnWifiReachesTheMmeAndNotItsOwnServer() {
    sim.attach(Set.of());
    register(AT_HOME);
    sim.ask(gateway(IMS, GATEWAY)).orThrow();
    assertThat(dataPushedTo("mme1").gateways()).isEqualTo(Map.of(IMS, GATEWAY));

    sim.ask(gateway(IMS, GATEWAY)).orThrow();
    assertThat(sim.subscriber.news()).isEmpty();
    assertThat(sim.refusal(gateway(null, GATEWAY))).isEqualTo(Reason.UNABLE_TO_COMPLY);
    assertThat(sim.refusal(gateway(new ApnName("other"), GATEWAY)))
        .isEqualTo(Reason.UNABLE_TO_COMPLY);

    sim.ask(gateway(IMS, null)).orThrow();
    assertThat(dataPushedTo("mme1").gateways()).isEmpty();
  }

  @Test
  void aGatewayChosenOnLteReachesTheAaaServer() {
    sim.attach(Set.of());
    register(AT_HOME);
    sim.ask(
            new Notify(
                IMSI,
                new HostName("mme1"),
                Domain.EPS,
                false,
                Set.of(),
                false,
                new TerminalInformation(null, null, null),
                INTERNET,
                GATEWAY))
        .orThrow();

    assertThat(dataPushedTo("aaa1").gateways()).isEqualTo(Map.of(INTERNET, GATEWAY));
  }

  @Test
  void aServerThatIsBehindIsOwedItsOwnGatewayToo() {
    register(AT_HOME);
    sim.putApn(IMS, 6);
    Notification underWay = sim.subscriber.state.owed(SubscriberUnderTest.ID, Instant.EPOCH).get(0);
    sim.ask(gateway(IMS, GATEWAY)).orThrow();
    sim.subscriber.ask(
        Author.HSS, new DeliveryRequest.Confirm(underWay.subscription().key(), underWay.serial()));

    assertThat(dataPushedTo("aaa1").gateways()).isEqualTo(Map.of(IMS, GATEWAY));
  }

  @Test
  void eachSideIsToldOnlyOfWhatItHolds() {
    sim.attach(Set.of());
    register(AT_HOME);
    restrict(Set.of(Radio.VIRTUAL), null, null);
    assertThat(dataPushedTo("aaa1").forbidden()).containsExactly(Radio.VIRTUAL);

    restrict(Set.of(Radio.VIRTUAL, Radio.GERAN), null, null);
    assertThat(sim.pushesTo("mme1")).hasSize(1);
  }

  @Test
  void barringDisablesAllApnsWhereItApplies() {
    restrict(Set.of(), Barring.HOME_APNS, null);
    assertThat(register(AT_HOME).barring()).isNull();

    sim.ask(issue("aaa1", ABROAD, false)).orThrow();
    assertThat(dataPushedTo("aaa1").barring()).isEqualTo(Barring.ALL);
  }

  @Test
  void aUserWhoCouldNotRegisterNowIsDeregistered() {
    for (Runnable change :
        List.<Runnable>of(
            () -> sim.subscriber.provision(sim.subscriber.state.profile().withSuspended(true)),
            () -> restrict(Set.of(Radio.WLAN), null, null),
            () -> restrict(Set.of(), null, List.of()),
            () -> provision(sim.packet.withNon3gppAccess(false)),
            () -> provision(SimUnderTest.apns().withNon3gppAccess(true)),
            () -> sim.subscriber.provision((Profile) null))) {
      restrict(Set.of(), null, null);
      register(ABROAD);
      change.run();
      assertThat(sim.pushesTo("aaa1")).containsExactly(TERMINATED);
    }
  }

  @Test
  void anOperatorReleasesAUserAndItsServerIsTold() {
    assertThat(sim.refusal(new NetworkRequest.ReleaseFromAaa(PHONE))).isEqualTo(Reason.NOT_FOUND);
    sim.ask(issue("aaa1", AT_HOME, false)).orThrow();
    sim.ask(new NetworkRequest.ReleaseFromAaa(PHONE)).orThrow();

    assertThat(sim.pushesTo("aaa1")).containsExactly(TERMINATED);
    assertThat(sim.ask(issue("aaa2", AT_HOME, false)).orThrow().otherServer()).isNull();
  }

  @Test
  void aSwapDeregistersTheOldImsi() {
    register(AT_HOME);
    sim.imsi = new Imsi("001010000000002");
    sim.provision();

    assertThat(sim.subscriber.state.owed(SubscriberUnderTest.ID, Instant.EPOCH))
        .singleElement()
        .extracting(owed -> owed.subscription().user(), Notification::news)
        .containsExactly(IMSI, TERMINATED);
  }

  @Test
  void aSuspendedUserGetsNoVectorsAndAnOwedDeregistrationDoesNotOutlastItsReturn() {
    register(AT_HOME);
    sim.subscriber.provision(sim.subscriber.state.profile().withSuspended(true));
    assertThat(sim.refusal(issue("aaa1", AT_HOME, false)))
        .isEqualTo(Reason.NO_NON_3GPP_SUBSCRIPTION);

    sim.provision();
    register(AT_HOME);
    assertThat(sim.subscriber.news()).isEmpty();
  }

  private Datum.PacketData register(Non3gppAccess access) {
    sim.ask(issue("aaa1", access, false)).orThrow();
    return sim.ask(assign("aaa1", REGISTRATION)).orThrow().value();
  }

  private void restrict(Set<Radio> forbidden, Barring barring, List<Plmn> visited) {
    provision(
        new PacketService(List.of(INTERNET, IMS), null, Map.of(), forbidden, barring, visited)
            .withNon3gppAccess(true));
  }

  private void provision(PacketService service) {
    sim.packet = service;
    sim.provision();
  }

  private Device device() {
    return sim.subscriber.state.packetCore().device(PHONE);
  }

  private Datum.PacketData dataPushedTo(String host) {
    List<Datum> pushes = sim.pushesTo(host);
    assertThat(pushes).hasSize(1);
    return (Datum.PacketData) pushes.get(0);
  }

  private AaaAuthentication.Issue issue(String host, Non3gppAccess access, boolean takesOver) {
    return new AaaAuthentication.Issue(
        server(host, access),
        takesOver,
        new SequenceRequest(1, null, 0, IMSI, sim.subscriber.state.provisioning().stage()));
  }

  private static AaaServer server(String host, Non3gppAccess access) {
    return new AaaServer(address(host), IMSI, access, Set.of(), false);
  }

  private static AaaAssignment assign(String host, long type) {
    return new AaaAssignment(IMSI, address(host), Set.of(), type, null, null, 0);
  }

  private static AaaAssignment gateway(ApnName apn, PdnGateway gateway) {
    return new AaaAssignment(
        IMSI,
        address("aaa1"),
        Set.of(),
        PGW_UPDATE,
        null,
        new AaaAssignment.GatewayUpdate(apn, gateway),
        0);
  }

  private static Datum ended(DeregistrationReason.Cause cause) {
    return new Datum.Deregistered(List.of(), DeregistrationReason.of(cause));
  }
}
