package io.shardhss.core.procedure.sh;

import static io.shardhss.core.fixture.SimUnderTest.PHONE;
import static io.shardhss.core.fixture.SimUnderTest.SIP;
import static io.shardhss.core.fixture.SimUnderTest.TABLET;
import static io.shardhss.core.fixture.SubscriberUnderTest.A;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.fixture.SimUnderTest;
import io.shardhss.core.fixture.SubscriberUnderTest;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.network.Reachability;
import io.shardhss.core.model.profile.Charging;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.procedure.provisioning.NetworkRequest;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What the watchers of a subscriber's own data are told (TS 29.328 §6.1.4.1). */
class NotificationRulesTest {
  private final SimUnderTest sim = new SimUnderTest();
  private final SubscriberUnderTest subscriber = sim.subscriber;

  static Stream<Arguments> changes() {
    Consumer<SimUnderTest> register =
        sim -> sim.subscriber.register("alice", "phone", Registration.Status.REGISTERED);
    Consumer<SimUnderTest> charge =
        sim -> {
          sim.charging = "aaa://new";
          sim.provision();
        };
    NetworkState srvcc = NetworkState.NOTHING.withEquipment(null, true);
    Consumer<SimUnderTest> report =
        sim -> sim.ask(new NetworkRequest.Report(PHONE, NetworkState.NOTHING, srvcc));
    return Stream.of(
        Arguments.of(
            register, plain(DataReference.IMS_USER_STATE, "1"), DataReference.IMS_USER_STATE),
        Arguments.of(
            register, plain(DataReference.S_CSCF_NAME, "sip:scscf"), DataReference.S_CSCF_NAME),
        Arguments.of(
            report,
            plain(DataReference.UE_SRVCC_CAPABILITY, "1"),
            DataReference.UE_SRVCC_CAPABILITY),
        Arguments.of(
            charge,
            new Datum.Charges(new Charging("aaa://new", null, null, null)),
            DataReference.CHARGING_INFORMATION));
  }

  @ParameterizedTest
  @MethodSource("changes")
  void aValueIsToldWhenItChangesAndNotWhenItIsSetAgain(
      Consumer<SimUnderTest> change, Datum news, DataReference watched) {
    watch(watched);
    change.accept(sim);
    assertThat(subscriber.news()).containsExactly(news);
    change.accept(sim);
    assertThat(subscriber.news()).isEmpty();
  }

  @Test
  void reachabilityIsToldOnceAndOnlyOfTheDeviceThatIsAwaited() {
    watch(DataReference.UE_REACHABILITY_FOR_IP);
    sim.ask(new NetworkRequest.Reached(TABLET, Set.of(Reachability.MME)));
    assertThat(subscriber.news()).isEmpty();
    sim.ask(new NetworkRequest.Reached(PHONE, Set.of(Reachability.MME)));
    assertThat(subscriber.news()).containsExactly(new Datum.Reachable(Set.of(Reachability.MME)));
    sim.ask(new NetworkRequest.Reached(PHONE, Set.of(Reachability.SGSN)));
    assertThat(subscriber.news()).isEmpty();
  }

  @Test
  void aDeletionIsToldOnceToAServerWithSeveralSubscriptions() {
    watch(DataReference.IMS_USER_STATE);
    watch(DataReference.S_CSCF_NAME);
    subscriber.provision((Profile) null);
    assertThat(subscriber.news()).containsExactly(new Datum.Deleted(SIP));
    assertThat(subscriber.state.watchers().all()).isEmpty();
  }

  private void watch(DataReference reference) {
    subscriber.watch(A, "alice", "phone", Topic.of(reference));
  }

  private static Datum plain(DataReference reference, String value) {
    return new Datum.Plain(reference, List.of(value));
  }
}
