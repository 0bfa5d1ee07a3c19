package io.shardhss.core.locating.saga;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Privileges;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A layout is written as {@code name:members}, with one letter for each identity. */
class RegroupingTest {
  private static final SubscriberId OWNER = new SubscriberId("alice");

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a group that gains a member keeps its data       | x:a     | x:ba      | x
          so does one that is renamed                      | x:ab    | y:ab      | x
          and one whose members are all renamed            | x:ab    | x:cd      | x
          or replaced by an identity that had no data      | x:ab y:c | x:c      | x
          in a split the name decides                      | x:ab    | y:a x:b   | - x
          and without the name the first identity          | x:ab    | y:b z:a   | - x
          two groups that swap names keep their own        | x:a y:b | y:a x:b   | x y
          a deleted group passes to nobody                 | x:a y:b | y:b z:c   | y -
          in a merger the group with data lives on         | y:b x:a | y:ab      | x
          """)
  void dataFollowsItsUsers(String rule, String before, String after, String heirs) {
    List<Group> old = groups(before);
    Map<GroupId, String> names = old.stream().collect(Collectors.toMap(Group::id, Group::name));
    Set<GroupId> holding =
        old.stream()
            .filter(group -> group.name().equals("x"))
            .map(Group::id)
            .collect(Collectors.toSet());
    List<Group> result =
        new Regrouping(old, profile(after))
            .groups(holding, () -> GroupId.fresh(OWNER, new Random()))
            .orThrow();
    assertThat(result)
        .as(rule)
        .extracting(group -> names.getOrDefault(group.id(), "-"))
        .containsExactly(heirs.split(" "));
  }

  @Test
  void twoGroupsWithDataCannotMerge() {
    Regrouping merger = new Regrouping(groups("x:a y:b"), profile("x:ab"));
    assertThat(
            merger
                .groups(Set.copyOf(merger.merging()), () -> GroupId.fresh(OWNER, new Random()))
                .isRefused(Reason.CONFLICT))
        .isTrue();
  }

  private static List<Group> groups(String layout) {
    return Stream.of(layout.split(" "))
        .map(
            group ->
                new Group(
                    GroupId.fresh(OWNER, new Random()),
                    group.substring(0, 1),
                    group
                        .substring(2)
                        .chars()
                        .mapToObj(
                            letter -> new PublicIdentity("sip:" + (char) letter + "@ims.test"))
                        .toList()))
        .toList();
  }

  private static Profile profile(String layout) {
    List<PublicUser> users =
        groups(layout).stream()
            .flatMap(
                group ->
                    group.members().stream()
                        .map(
                            uri ->
                                new PublicUser(
                                    uri,
                                    false,
                                    false,
                                    false,
                                    "set",
                                    group.name(),
                                    null,
                                    List.of(),
                                    Privileges.NONE)))
            .toList();
    return new Profile(
        List.of(new PrivateUser(new PrivateIdentity("alice@ims.test"), null, null, Mobile.PLAIN)),
        List.of(),
        users,
        null);
  }
}
