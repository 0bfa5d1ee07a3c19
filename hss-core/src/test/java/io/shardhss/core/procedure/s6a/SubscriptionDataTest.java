package io.shardhss.core.procedure.s6a;

import static io.shardhss.core.fixture.SimUnderTest.IMS;
import static io.shardhss.core.fixture.SimUnderTest.IMSI;
import static io.shardhss.core.fixture.SimUnderTest.INTERNET;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.fixture.SimUnderTest;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.HomeNetworks;
import io.shardhss.core.model.network.S6aFeature;
import io.shardhss.core.model.network.ServingNode;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.settings.AddressRange;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.BitRates;
import io.shardhss.core.model.settings.PdnGateway;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a node is sent, by its features and by what has changed (TS 29.272 §5.2.2, §7.3.10). */
class SubscriptionDataTest {
  private static final Plmn HOME = new Plmn("00101");
  private static final BitRates FAST = new BitRates(1, 5_000_000_000L);
  private static final TerminalInformation UNSAID = new TerminalInformation(null, null, null);
  private static final PdnGateway GATEWAY =
      new PdnGateway(List.of(AddressRange.parse("192.0.2.1")), null, null, null);

  private final SimUnderTest sim = new SimUnderTest();

  @Test
  void barringAndExtendedRatesGoOnlyToANodeWithTheFeature() {
    provision(FAST, PacketService.Barring.HOME_APNS, null, INTERNET);

    Datum.PacketData plain = attach();
    assertThat(plain.barring()).isNull();
    assertThat(plain.ambr().downlink()).isEqualTo(4_294_967_295L);
    Datum.PacketData full = attach(S6aFeature.BAR_HOME_APNS, S6aFeature.NR_AS_SECONDARY_RAT);
    assertThat(full.barring()).isEqualTo(PacketService.Barring.HOME_APNS);
    assertThat(full.ambr()).isEqualTo(FAST);
  }

  @Test
  void aChangeThatTheNodeCannotBeToldIsNotSent() {
    attach();
    sim.numbers = List.of();
    provision(null, PacketService.Barring.HOME_APNS, null, INTERNET, IMS);

    assertThat(sim.pushesTo("mme1")).isEmpty();
  }

  @Test
  void anIdrHasTheApnsOnlyWhenTheyHaveChangedOrAreStillOwed() {
    attach();
    provision(null, null, 600, INTERNET, IMS);
    provision(null, null, 700, INTERNET, IMS);
    assertThat(sim.pushesTo("mme1"))
        .singleElement()
        .isInstanceOfSatisfying(
            Datum.Amended.class,
            news -> {
              assertThat(news.data().periodicTauTimer()).isEqualTo(700);
              assertThat(news.data().contexts()).isEmpty();
            });

    provision(null, null, 800, INTERNET, IMS);
    sim.putApn(IMS, 6);
    provision(null, null, 900, INTERNET, IMS);
    assertThat(sim.pushesTo("mme1"))
        .singleElement()
        .isInstanceOfSatisfying(
            Datum.PacketData.class,
            news -> {
              assertThat(news.periodicTauTimer()).isEqualTo(900);
              assertThat(news.contexts()).map(context -> context.apn().qci()).containsExactly(9, 6);
            });

    provision(null, null, null, INTERNET, IMS);
    assertThat(sim.pushesTo("mme1"))
        .containsExactly(new Datum.Withdrawn(List.of(), false, false, true));
  }

  @Test
  void aGatewayIsKeptUntilAnUpdateListsTheActiveApnsOrItsApnIsTakenAway() {
    attach();
    sim.ask(
            new Notify(
                IMSI,
                new HostName("mme1"),
                Domain.EPS,
                false,
                Set.of(),
                false,
                UNSAID,
                INTERNET,
                GATEWAY))
        .orThrow();
    assertThat(sim.pushesTo("mme1")).isEmpty();
    assertThat(attach().gateways()).containsOnlyKeys(INTERNET);

    assertThat(
            sim.ask(ulr(node(HOME, null), Map.of(IMS, GATEWAY, new ApnName("other"), GATEWAY)))
                .orThrow()
                .gateways())
        .containsOnlyKeys(IMS);
    provision(null, null, null, INTERNET);
    assertThat(attach().gateways()).isEmpty();
  }

  @Test
  void homogeneousSupportCountsOnlyWithItsFlag() {
    attach();
    Subscriber before = sim.subscriber.state;

    sim.ask(
            new Notify(
                IMSI,
                new HostName("mme1"),
                Domain.EPS,
                false,
                Set.of(),
                false,
                new TerminalInformation(null, null, true),
                null,
                null))
        .orThrow();

    assertThat(sim.subscriber.state).isEqualTo(before);
  }

  @Test
  void aNetworkWithAShorterMncIsNotHomeOnceTheHomeNetworkIsKnown() {
    provision(null, PacketService.Barring.VISITED_APNS, null, INTERNET);
    HomeNetworks known = new HomeNetworks(List.of(new Plmn("001010")));

    assertThat(sim.ask(ulr(node(HOME, HomeNetworks.UNKNOWN.isHome(HOME, IMSI)), null)))
        .isInstanceOf(Outcome.Ok.class);
    assertThat(sim.refusal(ulr(node(HOME, known.isHome(HOME, IMSI)), null)))
        .isEqualTo(Reason.ODB_VPLMN_APN);
  }

  private void provision(
      BitRates ambr, PacketService.Barring barring, Integer timer, ApnName... apns) {
    sim.packet =
        new PacketService(
            List.of(apns), ambr, Map.of(), Set.of(), barring, null, false, timer, false);
    sim.provision();
  }

  private Datum.PacketData attach(S6aFeature... features) {
    return sim.ask(ulr(node(HOME, null, features), null)).orThrow();
  }

  private static ServingNode node(Plmn network, Boolean atHome, S6aFeature... features) {
    return new ServingNode(SimUnderTest.address("mme1"), IMSI, network, Set.of(features), atHome);
  }

  @Test
  void gatewaysUnderTheWildcardMakeRoomForThatOfASubscribedApn() {
    ApnName any = new ApnName("*");
    sim.subscriber.change(
        new SettingsEvent.ApnStored(
            any, new Apn(9, 15, false, true, BitRates.USUAL, Apn.AddressType.IPV4)));
    provision(null, null, null, INTERNET, any);
    attach();
    Stream.concat(
            IntStream.range(0, 100).mapToObj(n -> new ApnName("other" + n)), Stream.of(INTERNET))
        .forEach(
            apn ->
                sim.ask(
                        new Notify(
                            IMSI,
                            new HostName("mme1"),
                            Domain.EPS,
                            false,
                            Set.of(),
                            false,
                            UNSAID,
                            apn,
                            GATEWAY))
                    .orThrow());

    assertThat(attach().gateways()).hasSize(100).containsKey(INTERNET);
  }

  private static UpdateLocation ulr(ServingNode node, Map<ApnName, PdnGateway> active) {
    return new UpdateLocation(node, Domain.EPS, 1004, false, false, UNSAID, null, active, 0);
  }
}
