package io.shardhss.core.procedure.s6a;

import static io.shardhss.core.fixture.SimUnderTest.IMS;
import static io.shardhss.core.fixture.SimUnderTest.IMSI;
import static io.shardhss.core.fixture.SimUnderTest.INTERNET;
import static io.shardhss.core.model.network.CancellationType.INITIAL_ATTACH_PROCEDURE;
import static io.shardhss.core.model.network.CancellationType.MME_UPDATE_PROCEDURE;
import static io.shardhss.core.model.network.CancellationType.SGSN_UPDATE_PROCEDURE;
import static io.shardhss.core.model.network.CancellationType.SUBSCRIPTION_WITHDRAWAL;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.fixture.SimUnderTest;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.S6aFeature;
import io.shardhss.core.model.network.ServingNode;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.value.Done;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** ULR, PUR and NOR, and when a node is owed a CLR, an IDR or a DSR (TS 29.272 §5.2). */
class MobilityTest {
  private static final Plmn HOME = new Plmn("00101");
  private static final TerminalInformation UNSAID = new TerminalInformation(null, null, null);
  private static final long EUTRAN = 1004;

  private final SimUnderTest sim = new SimUnderTest();

  @BeforeEach
  void attach() {
    sim.ask(ulr("mme1", Domain.EPS, false, false)).orThrow();
  }

  @Test
  void aMoveCancelsTheOldNodeAndARepeatCancelsNone() {
    attach();
    assertThat(sim.pushesTo("mme1")).isEmpty();
    sim.ask(ulr("mme2", Domain.EPS, false, false));
    assertThat(sim.pushesTo("mme1"))
        .containsExactly(new Datum.Cancelled(Domain.EPS, MME_UPDATE_PROCEDURE));
  }

  @Test
  void anSgsnServesBesideTheMmeUntilEitherAsksToBeAlone() {
    sim.ask(ulr("mme2", Domain.PS, false, false));
    assertThat(sim.pushesTo("mme1")).isEmpty();
    sim.ask(ulr("mme1", Domain.EPS, true, false));
    assertThat(sim.pushesTo("mme2"))
        .containsExactly(new Datum.Cancelled(Domain.PS, SGSN_UPDATE_PROCEDURE));
    sim.ask(ulr("mme2", Domain.PS, false, true));
    assertThat(sim.pushesTo("mme1"))
        .containsExactly(new Datum.Cancelled(Domain.EPS, INITIAL_ATTACH_PROCEDURE));
  }

  static Stream<Consumer<SimUnderTest>> withdrawals() {
    return Stream.of(
        sim -> sim.packet = PacketService.NONE,
        sim -> sim.imsi = new Imsi("001010000000002"),
        sim -> sim.packet = restricted(Set.of(), PacketService.Barring.ALL, null));
  }

  @ParameterizedTest
  @MethodSource("withdrawals")
  void aUserWhoCouldNotAttachNowIsWithdrawn(Consumer<SimUnderTest> change) {
    change.accept(sim);
    sim.provision();
    assertThat(sim.pushesTo("mme1"))
        .containsExactly(new Datum.Cancelled(Domain.EPS, SUBSCRIPTION_WITHDRAWAL));
  }

  @Test
  void aCancellationThatIsStillOwedIsDroppedWhenTheUserComesBack() {
    sim.ask(ulr("mme2", Domain.EPS, false, false));
    attach();
    assertThat(sim.pushesTo("mme2"))
        .containsExactly(new Datum.Cancelled(Domain.EPS, MME_UPDATE_PROCEDURE));
  }

  @Test
  void anEditedApnIsInsertedAndWhatOnlyTheImsHoldsIsNot() {
    sim.charging = "aaa://cdf2";
    sim.provision();
    assertThat(sim.pushesTo("mme1")).isEmpty();
    sim.putApn(INTERNET, 8);
    assertThat(insertedApns()).map(context -> context.apn().qci()).containsExactly(8, 5);
  }

  @Test
  void withdrawalsThatAreStillOwedAddUp() {
    sim.packet = SimUnderTest.apns(INTERNET);
    sim.provision();
    sim.numbers = List.of();
    sim.provision();
    assertThat(sim.pushesTo("mme1"))
        .containsExactly(new Datum.Withdrawn(List.of(2), true, false, false));
  }

  @Test
  void theDefaultApnIsReplacedAndNeverDeleted() {
    sim.packet = SimUnderTest.apns(IMS);
    sim.provision();
    assertThat(insertedApns()).map(Datum.PacketData.Context::name).containsExactly(IMS);
  }

  @Test
  void onlyTheUsersOwnNodePurgesAndIsThenSentNoData() {
    assertThat(sim.ask(pur("mme2")).orThrow()).isEmpty();
    assertThat(sim.ask(pur("mme1")).orThrow()).containsExactly(Domain.EPS);
    sim.putApn(INTERNET, 8);
    assertThat(sim.subscriber.state.watchers().all()).isEmpty();
  }

  @Test
  void onlyTheUsersOwnNodeNotifiesAndOnlyOfItsApns() {
    assertThat(sim.refusal(nor("mme2", null))).isEqualTo(Reason.UNKNOWN_SERVING_NODE);
    assertThat(sim.refusal(nor("mme1", new ApnName("other")))).isEqualTo(Reason.UNABLE_TO_COMPLY);
    assertThat(sim.ask(nor("mme1", IMS)).orThrow()).isEqualTo(Done.DONE);
  }

  @Test
  void eachRefusalOfAnUpdateHasItsReason() {
    sim.packet = restricted(Set.of(PacketService.Radio.UTRAN), null, List.of());
    sim.provision();
    assertThat(sim.refusal(ulrFrom(HOME, 1000))).isEqualTo(Reason.RAT_NOT_ALLOWED);
    assertThat(sim.refusal(ulrFrom(new Plmn("26201"), EUTRAN)))
        .isEqualTo(Reason.ROAMING_NOT_ALLOWED);
    sim.packet = PacketService.NONE;
    sim.provision();
    assertThat(sim.refusal(ulrFrom(HOME, EUTRAN))).isEqualTo(Reason.UNKNOWN_EPS_SUBSCRIPTION);
  }

  private List<Datum.PacketData.Context> insertedApns() {
    List<Datum> pushes = sim.pushesTo("mme1");
    assertThat(pushes).hasSize(1);
    return ((Datum.PacketData) pushes.get(0)).contexts();
  }

  private static PacketService restricted(
      Set<PacketService.Radio> forbidden, PacketService.Barring barring, List<Plmn> visited) {
    return new PacketService(List.of(INTERNET), null, Map.of(), forbidden, barring, visited);
  }

  private static UpdateLocation ulr(String host, Domain domain, boolean single, boolean initial) {
    ServingNode node =
        new ServingNode(SimUnderTest.address(host), IMSI, HOME, Set.of(S6aFeature.MSISDN_REMOVAL));
    return new UpdateLocation(node, domain, EUTRAN, single, initial, UNSAID, null, null, 0);
  }

  private static UpdateLocation ulrFrom(Plmn network, long ratType) {
    ServingNode node = new ServingNode(SimUnderTest.address("mme2"), IMSI, network, Set.of());
    return new UpdateLocation(node, Domain.EPS, ratType, false, false, UNSAID, null, null, 0);
  }

  private static PurgeUe pur(String host) {
    return new PurgeUe(IMSI, new HostName(host), Set.of(Domain.EPS), Map.of());
  }

  private static Notify nor(String host, ApnName apn) {
    return new Notify(
        IMSI, new HostName(host), Domain.EPS, false, Set.of(), false, UNSAID, apn, null);
  }
}
