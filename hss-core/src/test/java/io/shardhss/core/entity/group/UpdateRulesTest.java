package io.shardhss.core.entity.group;

import static io.shardhss.core.entity.group.GroupUnderTest.A;
import static io.shardhss.core.entity.group.GroupUnderTest.B;
import static io.shardhss.core.entity.group.GroupUnderTest.SERVICE;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stamped;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** TS 29.328 §6.1.2.1. */
class UpdateRulesTest {
  private final GroupUnderTest group = new GroupUnderTest();

  /** The sequence number is 0, or lies {@code ahead} of the stored one. */
  record Step(String service, boolean zero, int ahead, String content) {}

  record Plain(int sequence, String content) {}

  @Property(seed = "29328", tries = 500)
  void updatesDoWhatAPlainMapDoes(@ForAll("steps") List<Step> steps) {
    GroupUnderTest real = new GroupUnderTest();
    Map<String, Plain> model = new HashMap<>(Map.of("old", new Plain(65533, "x")));
    real.state =
        real.state.apply(
            new Stamped(
                real.now,
                Author.API,
                new GroupEvent.DataStored(
                    new ServiceIndication("old"),
                    new SequenceNumber(65533),
                    new ServiceData("x", Map.of()),
                    null)));
    for (Step step : steps) {
      Plain stored = model.get(step.service());
      int sent =
          step.zero()
              ? 0
              : Math.floorMod((stored == null ? 0 : stored.sequence()) + step.ahead() - 1, 65535)
                  + 1;
      assertThat(real.update(A, step.service(), sent, step.content(), null))
          .isEqualTo(update(model, step.service(), sent, step.content()));
      Map<String, Plain> held = new HashMap<>();
      real.state
          .items()
          .forEach(
              (service, item) ->
                  held.put(
                      service.name(), new Plain(item.sequence().value(), item.data().content())));
      assertThat(held).isEqualTo(model);
    }
  }

  /** Step 6, in the words of the clause. */
  private static Reason update(Map<String, Plain> model, String service, int sent, String content) {
    Plain stored = model.get(service);
    if (stored == null ? sent != 0 : sent == 0 || sent - 1 != stored.sequence() % 65535) {
      return Reason.TRANSPARENT_DATA_OUT_OF_SYNC;
    }
    if (content == null) {
      return model.remove(service) == null ? Reason.OPERATION_NOT_ALLOWED : null;
    }
    if (content.length() > 10) {
      return Reason.TOO_MUCH_DATA;
    }
    model.put(service, new Plain(sent, content));
    return null;
  }

  @Provide
  Arbitrary<List<Step>> steps() {
    return Combinators.combine(
            Arbitraries.of("old", "new"),
            Arbitraries.of(true, false, false, false),
            Arbitraries.of(1, 1, 1, 1, 0, 2, -1),
            Arbitraries.of("", "a", "bb", "far too much data").injectNull(0.15))
        .as(Step::new)
        .list()
        .ofMaxSize(40);
  }

  @Test
  void theNumberAfter65535Is1() {
    assertThat(new SequenceNumber(65534).next().value()).isEqualTo(65535);
    assertThat(new SequenceNumber(65535).next().value()).isEqualTo(1);
  }

  @Test
  void theLimitsCountBytesAndItems() {
    assertThat(group.update(0, "é".repeat(6))).isEqualTo(Reason.TOO_MUCH_DATA);
    assertThat(group.update(A, "one", 0, "x".repeat(10), null)).isNull();
    assertThat(group.update(A, "two", 0, "x".repeat(10), null)).isNull();
    assertThat(group.update(A, "three", 0, "x".repeat(6), null)).isEqualTo(Reason.TOO_MUCH_DATA);
    assertThat(group.update(A, "three", 0, "x".repeat(5), null)).isNull();
    assertThat(group.update(A, "four", 0, "", null)).isEqualTo(Reason.TOO_MUCH_DATA);
    assertThat(group.update(A, "three", 1, "y".repeat(5), null)).isNull();
  }

  @Test
  void anOuterPrefixDoesNotCountTowardsTheSizeOfItsContent() {
    assertThat(
            group.limits.exceededBy(new ServiceData("<p:abcde/>", Map.of("p", "urn:p")), List.of()))
        .isEmpty();
    assertThat(
            group.limits.exceededBy(
                new ServiceData("<p:a/>", Map.of("p", "u".repeat(2048))), List.of()))
        .isPresent();
  }

  @Test
  void anUpdateInProgressIsReportedBeforeTheSequenceNumber() {
    group.rival = new DataRequest.Remove(GroupUnderTest.SIP, SERVICE);
    assertThat(group.update(7, "a")).isEqualTo(Reason.PRIOR_UPDATE_IN_PROGRESS);
  }

  @Test
  void severalItemsAreWrittenTogetherOrNotAtAllAndTheFirstFailureIsNamed() {
    group.update(A, "one", 0, "x".repeat(10), null);
    group.update(A, "two", 0, "x".repeat(10), null);
    AliasGroup before = group.state;
    assertThat(several(item("one", 1, "a"), item("two", 5, "b"), item("three", 5, "c")))
        .isInstanceOfSatisfying(
            Outcome.Refused.class,
            refusal -> assertThat(refusal.topic().service().name()).isEqualTo("two"));
    assertThat(
            several(item("three", 0, "abc"), item("one", 1, "x".repeat(10)), item("four", 0, ""))
                .isRefused(Reason.TOO_MUCH_DATA))
        .isTrue();
    assertThat(group.state).isEqualTo(before);
    several(item("three", 0, "x".repeat(10)), item("one", 1, null)).orThrow();
    assertThat(group.state.items().keySet())
        .map(ServiceIndication::name)
        .containsExactlyInAnyOrder("two", "three");
  }

  @Test
  void anIntentThatIsRuledOutIsNeverCarriedOut() {
    DataRequest update =
        new DataRequest.Update(
            GroupUnderTest.SIP, List.of(item("svc", 0, "a")), null, group.limits);
    assertThat(group.ask(A, new MembershipRequest.DecideIntent(1, false)).orThrow()).isEmpty();
    assertThat(group.ask(A, new MembershipRequest.DecideIntent(1, true)).orThrow()).contains(false);
    assertThat(
            group
                .ask(A, new DataRequest.CarryOut(1, update))
                .isRefused(Reason.PRIOR_UPDATE_IN_PROGRESS))
        .isTrue();
    group.ask(A, new DataRequest.CarryOut(2, update)).orThrow();
    assertThat(group.ask(A, new MembershipRequest.DecideIntent(2, true)).orThrow()).contains(true);
  }

  private Outcome<List<RepositoryData>> several(RepositoryData... changes) {
    return group.ask(
        A, new DataRequest.Update(GroupUnderTest.SIP, List.of(changes), null, group.limits));
  }

  private static RepositoryData item(String service, int sequence, String content) {
    return new RepositoryData(
        new ServiceIndication(service),
        new SequenceNumber(sequence),
        content == null ? null : new ServiceData(content, Map.of()));
  }

  @Test
  void aGroupOnHoldTakesNoUpdateAndALateHoldDoesNothing() {
    group.ask(A, new MembershipRequest.Hold(2));
    assertThat(group.update(0, "a")).isEqualTo(Reason.PRIOR_UPDATE_IN_PROGRESS);
    group.ask(A, new MembershipRequest.Release(2));
    group.ask(A, new MembershipRequest.Hold(2));
    assertThat(group.update(0, "a")).isNull();
  }

  @Test
  void aRetransmissionSucceedsAgainAndChangesNothing() {
    group.update(A, "svc", 0, "a", 77);
    group.update(B, "svc", 1, "b", 78);
    assertThat(group.update(A, "svc", 0, "a", 77)).isNull();
    assertThat(group.state.find(SERVICE).orElseThrow().data().content()).isEqualTo("b");
  }

  @Test
  void onlyTheSameUpdateOfTheSameServerWithinMinutesIsARetransmission() {
    group.update(A, "svc", 0, "a", 77);
    assertThat(group.update(B, "svc", 0, "a", 77)).isEqualTo(Reason.TRANSPARENT_DATA_OUT_OF_SYNC);
    assertThat(group.update(A, "svc", 0, "other", 77))
        .isEqualTo(Reason.TRANSPARENT_DATA_OUT_OF_SYNC);
    group.now = group.now.plus(Duration.ofMinutes(4));
    assertThat(group.update(A, "svc", 0, "a", 77)).isNull();
    group.now = group.now.plus(Duration.ofMinutes(2));
    assertThat(group.update(A, "svc", 0, "a", 77)).isEqualTo(Reason.TRANSPARENT_DATA_OUT_OF_SYNC);
  }

  @Test
  void aLateStepOfAChangeLeavesAnErasedGroupWithoutALog() {
    GroupUnderTest erased = new GroupUnderTest();
    erased.state = AliasGroup.EMPTY;
    erased.regroup(2, Set.of(), Set.of(GroupUnderTest.SIP));
    erased.ask(GroupUnderTest.A, new MembershipRequest.Hold(3));
    erased.ask(GroupUnderTest.A, new MembershipRequest.Release(3));
    assertThat(erased.state).isEqualTo(AliasGroup.EMPTY);
  }
}
