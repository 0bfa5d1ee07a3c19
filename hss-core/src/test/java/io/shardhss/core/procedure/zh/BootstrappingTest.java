package io.shardhss.core.procedure.zh;

import static io.shardhss.core.fixture.SimUnderTest.IMSI;
import static io.shardhss.core.fixture.SimUnderTest.PHONE;
import static io.shardhss.core.fixture.SimUnderTest.SIP;
import static io.shardhss.core.fixture.SimUnderTest.TABLET;
import static io.shardhss.core.fixture.SimUnderTest.WORK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.authentication.SequenceRequest;
import io.shardhss.core.fixture.SimUnderTest;
import io.shardhss.core.model.authentication.AkaSequence;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.profile.SecuritySettings;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BootstrappingTest {
  private final SimUnderTest sim = new SimUnderTest();

  @BeforeEach
  void giveTheTabletAnIdentityOfItsOwn() {
    sim.work = sim.work.with(WORK, List.of(TABLET));
    sim.provision();
  }

  @Test
  void theUsualSettingsNameTheUsersOwnIdentitiesThatAreNotBarred() {
    assertThat(sim.ask(new Bootstrapping.Prepare(PHONE, null)).orThrow().settings().services())
        .extracting(
            SecuritySettings.Service::id,
            SecuritySettings.Service::type,
            SecuritySettings.Service::identities)
        .containsExactly(tuple("0", 0, List.of(SIP.uri())), tuple("2", 2, List.of(SIP.uri())));
  }

  @Test
  void aServiceKeepsTheIdentitiesThatItListsAndIsDroppedWithoutAny() {
    SecuritySettings.Service named =
        new SecuritySettings.Service("a", 1, null, List.of("pseudonym"), List.of(1), null);
    SecuritySettings.Service unnamed =
        new SecuritySettings.Service("b", 1, null, List.of(), List.of(), null);

    assertThat(
            new SecuritySettings(false, null, List.of(named, unnamed))
                .completedWith(List.of())
                .services())
        .containsExactly(named);
  }

  @Test
  void aPublicIdentityStandsForItsOnlyPrivateIdentity() {
    assertThat(sim.ask(new Bootstrapping.Prepare(WORK, null)).orThrow().authData().user().id())
        .isEqualTo(TABLET);
    assertThat(sim.refusal(new Bootstrapping.Prepare(SIP, null)))
        .isEqualTo(Reason.OPERATION_NOT_ALLOWED);
    assertThat(sim.refusal(new Bootstrapping.Prepare(PHONE, WORK)))
        .isEqualTo(Reason.UNABLE_TO_COMPLY);
    assertThat(sim.refusal(new Bootstrapping.Prepare(new PrivateIdentity("nobody"), null)))
        .isEqualTo(Reason.USER_UNKNOWN);
  }

  @Test
  void aVectorChangesNothingButTheSequenceAndIsRefusedDuringASuspension() {
    Subscriber before = sim.subscriber.state;
    Bootstrapping.Issue issue =
        new Bootstrapping.Issue(
            PHONE, new SequenceRequest(1, null, 0, IMSI, before.provisioning().stage()));
    AkaSequence issued = sim.ask(issue).orThrow();

    assertThat(sim.subscriber.state)
        .usingRecursiveComparison()
        .ignoringFields("authentication")
        .isEqualTo(before);
    assertThat(sim.subscriber.state.authentication().sequences()).isEqualTo(Map.of(PHONE, issued));

    sim.subscriber.provision(before.profile().withSuspended(true));
    assertThat(sim.refusal(issue)).isEqualTo(Reason.UNABLE_TO_COMPLY);
  }
}
