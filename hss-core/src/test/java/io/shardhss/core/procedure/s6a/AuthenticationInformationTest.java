package io.shardhss.core.procedure.s6a;

import static io.shardhss.core.fixture.SimUnderTest.IMSI;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.subscriber.AuthenticationData;
import io.shardhss.core.entity.subscriber.ChangeRequest;
import io.shardhss.core.entity.subscriber.authentication.SequenceRequest;
import io.shardhss.core.fixture.SimUnderTest;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Imsi;
import org.junit.jupiter.api.Test;

/** A card's sequence numbers while it is being provisioned. */
class AuthenticationInformationTest {

  private static final Imsi OTHER = new Imsi("001010000000002");

  private final SimUnderTest sim = new SimUnderTest();

  @Test
  void aCardThatTakesAnothersPlaceBeginsAboveTheFloorAndLeavesTheOthersNumberBehind() {
    long old = sim.ask(issue(prepare(IMSI), 0)).orThrow().last();
    sim.imsi = OTHER;
    sim.provision();
    assertThat(sim.ask(new ChangeRequest.HighestRetiredSqn()).orThrow()).isEqualTo(old);
    AuthenticationData replacement = prepare(OTHER);
    assertThat(replacement.fresh()).isTrue();
    assertThat(sim.ask(issue(replacement, old + 100)).orThrow().last()).isGreaterThan(old + 100);
  }

  @Test
  void aFloorThatWasReadBeforeAChangeIsNotTrusted() {
    AuthenticationData stale = prepare(IMSI);
    sim.provision();
    assertThat(sim.refusal(issue(stale, 0))).isEqualTo(Reason.USER_UNKNOWN);
  }

  @Test
  void aCardThatHasItsOwnSequenceIsServedThroughAChange() {
    long first = sim.ask(issue(prepare(IMSI), 0)).orThrow().last();
    AuthenticationData known = prepare(IMSI);
    sim.provision();
    assertThat(sim.ask(issue(known, 0)).orThrow().last()).isEqualTo(first + 5);
  }

  private AuthenticationData prepare(Imsi imsi) {
    return sim.ask(new AuthenticationInformation.Prepare(imsi)).orThrow();
  }

  private static AuthenticationInformation.Issue issue(AuthenticationData data, long floor) {
    Imsi imsi = data.user().imsi();
    return new AuthenticationInformation.Issue(
        imsi, new SequenceRequest(5, null, floor, imsi, data.stage()));
  }
}
