package io.shardhss.core.entity.group;

import static io.shardhss.core.entity.group.GroupUnderTest.A;
import static io.shardhss.core.entity.group.GroupUnderTest.OWNER;
import static io.shardhss.core.entity.group.GroupUnderTest.SERVICE;
import static io.shardhss.core.entity.group.GroupUnderTest.SIP;
import static io.shardhss.core.entity.group.GroupUnderTest.TEL;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.PublicIdentity;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MembershipRequestTest {
  private static final GroupEvent.Regrouped FIRST =
      new GroupEvent.Regrouped(OWNER, 1, Set.of(SIP, TEL), Set.of(), Set.of());

  private final GroupUnderTest group = new GroupUnderTest();

  static Stream<MembershipRequest<?>> lateRequests() {
    return Stream.of(
        new MembershipRequest.Create(FIRST, 1, Map.of()),
        new MembershipRequest.Regroup(FIRST, Map.of()),
        new MembershipRequest.Leave(new GroupEvent.MembersLeft(2, Set.of(TEL))),
        new MembershipRequest.Hold(2),
        new MembershipRequest.Release(2),
        new MembershipRequest.DecideIntent(1, true));
  }

  @ParameterizedTest
  @MethodSource("lateRequests")
  void anErasedGroupStaysErased(MembershipRequest<?> late) {
    group.regroup(3, Set.of(), Set.of(SIP, TEL));
    group.ask(A, new MembershipRequest.Erase(false)).orThrow();
    group.incarnation++;
    group.ask(A, late);
    assertThat(group.state).isEqualTo(AliasGroup.EMPTY);
  }

  @Test
  void aGroupWhoseMembersAllLeaveKeepsItsDataForThoseThatJoin() {
    PublicIdentity joining = new PublicIdentity("sip:bob@ims.test");
    group.update(0, "kept");
    group.ask(A, new MembershipRequest.Leave(new GroupEvent.MembersLeft(2, Set.of(SIP, TEL))));
    assertThat(group.update(1, "late")).isEqualTo(Reason.USER_UNKNOWN);
    group.regroup(2, Set.of(joining), Set.of());
    assertThat(group.ask(A, new DataRequest.Read(joining, List.of(SERVICE))).orThrow())
        .map(item -> item.data().content())
        .containsExactly("kept");
  }

  @Test
  void aLateLeaveDoesNotRemoveAMemberThatHasComeBack() {
    group.regroup(2, Set.of(SIP), Set.of());
    group.regroup(3, Set.of(SIP, TEL), Set.of());
    group.ask(A, new MembershipRequest.Leave(new GroupEvent.MembersLeft(2, Set.of(TEL))));
    assertThat(group.state.members()).containsExactlyInAnyOrder(SIP, TEL);
  }

  @Test
  void dataThatComesWithAChangeIsStoredOnceAndMustFit() {
    GroupUnderTest group = new GroupUnderTest();
    ServiceIndication service = new ServiceIndication("svc");
    Map<ServiceIndication, ServiceData> data = Map.of(service, new ServiceData("older", Map.of()));
    GroupEvent.Regrouped change =
        new GroupEvent.Regrouped(GroupUnderTest.OWNER, 2, FIRST.members(), Set.of(), Set.of());
    assertThat(
            group
                .ask(GroupUnderTest.A, new MembershipRequest.Lacks(data, new Limits(4, 99, 9)))
                .isRefused(Reason.TOO_MUCH_DATA))
        .isTrue();
    assertThat(
            group
                .ask(GroupUnderTest.A, new MembershipRequest.Lacks(data, new Limits(5, 99, 9)))
                .orThrow())
        .isTrue();

    group.ask(GroupUnderTest.A, new MembershipRequest.Regroup(change, data));
    assertThat(
            group
                .ask(GroupUnderTest.A, new MembershipRequest.Lacks(data, new Limits(5, 99, 9)))
                .orThrow())
        .isFalse();
    group.ask(GroupUnderTest.A, new DataRequest.Remove(GroupUnderTest.SIP, service));
    group.ask(GroupUnderTest.A, new MembershipRequest.Regroup(change, data));

    assertThat(group.ask(GroupUnderTest.A, new DataRequest.Browse(GroupUnderTest.SIP)).orThrow())
        .as("after a late repeat")
        .isEmpty();
  }
}
