package io.shardhss.core.procedure.history;

import static io.shardhss.core.fixture.SubscriberUnderTest.uri;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.group.StoredItem;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.fixture.SubscriberUnderTest;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Privileges;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.procedure.history.History.PastSubscriber;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A subscriber with one alias group, which has one item. */
class RestorePlanTest {
  private static final ServiceIndication SERVICE = new ServiceIndication("svc");
  private static final GroupId GROUP = GroupId.fresh(SubscriberUnderTest.ID, new Random(1));
  private static final GroupId OTHER_GROUP = GroupId.fresh(SubscriberUnderTest.ID, new Random(2));

  private final PastSubscriber then = subscriber(GROUP, "old", "a", "b");
  private final History.PastItem past =
      new History.PastItem(then.items().keySet().iterator().next(), item(7, "old"), Instant.EPOCH);

  @Test
  void anItemReplacesThePresentValueUnderTheNextSequenceNumber() {
    assertThat(plan(subscriber(GROUP, "new", "a", "b")).orElseThrow().changes())
        .containsExactly(
            new Difference.Data(Set.of(uri("a")), SERVICE, item(7, "new"), item(8, "old")));
  }

  @Test
  void aValueThatIsThePresentOneIsNoChange() {
    assertThat(plan(then).orElseThrow().changes()).isEmpty();
    assertThat(RestorePlan.ofSubscriber(then, Optional.of(then), true).changes()).isEmpty();
  }

  @Test
  void anItemWhoseIdentityHasGoneGoesToItsGroupOrElseToAFormerAlias() {
    assertThat(plan(subscriber(GROUP, "new", "renamed")).orElseThrow().items().get(0).identities())
        .containsExactly(uri("renamed"));
    assertThat(
            plan(subscriber(OTHER_GROUP, "new", "c", "b"))
                .orElseThrow()
                .items()
                .get(0)
                .identities())
        .containsExactly(uri("b"));
    assertThat(plan(subscriber(OTHER_GROUP, "new", "c"))).isEmpty();
  }

  @Test
  void aDeletedSubscriberGetsItsDataBackOnlyIfThatIsAsked() {
    RestorePlan complete = RestorePlan.ofSubscriber(then, Optional.empty(), true);
    assertThat(complete.items())
        .containsExactly(new Difference.Data(Set.of(uri("a")), SERVICE, null, item(0, "old")));
    assertThat(complete.losses().notRestored()).containsExactly("any keys and password of phone");

    RestorePlan bare = RestorePlan.ofSubscriber(then, Optional.empty(), false);
    assertThat(bare.items()).isEmpty();
    assertThat(bare.losses().notRestored()).contains("the service data of sip:a@x (svc)");
  }

  @Test
  void aGroupThatHasSurvivedKeepsItsLaterData() {
    assertThat(
            RestorePlan.ofSubscriber(then, Optional.of(subscriber(GROUP, "new", "a")), true)
                .items())
        .isEmpty();
  }

  @Test
  void aSuspensionIsNotUndone() {
    PastSubscriber suspended =
        new PastSubscriber(then.profile().withSuspended(true), then.activity(), then.items());
    assertThat(RestorePlan.ofSubscriber(then, Optional.of(suspended), true).changes()).isEmpty();
  }

  private Optional<RestorePlan> plan(PastSubscriber now) {
    return RestorePlan.ofItem(uri("a"), SERVICE, past, Optional.of(now));
  }

  private static PastSubscriber subscriber(GroupId id, String content, String... aliases) {
    List<PublicIdentity> members = Stream.of(aliases).map(SubscriberUnderTest::uri).toList();
    Profile profile =
        new Profile(
            List.of(new PrivateUser(new PrivateIdentity("phone"), null, null, Mobile.PLAIN)),
            List.of(),
            members.stream()
                .map(
                    member ->
                        new PublicUser(
                            member,
                            false,
                            false,
                            false,
                            "set",
                            "main",
                            null,
                            List.of(),
                            Privileges.NONE))
                .toList(),
            null);
    return new PastSubscriber(
        profile,
        Activity.of(Subscriber.EMPTY),
        Map.of(new Group(id, "main", members), Map.of(SERVICE, item(7, content))));
  }

  private static StoredItem item(int sequence, String content) {
    return new StoredItem(new SequenceNumber(sequence), new ServiceData(content, Map.of()));
  }
}
