package io.shardhss.core.procedure.history;

import io.shardhss.core.entity.group.StoredItem;
import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.procedure.history.History.PastSubscriber;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a restore of a subscriber does to the keys and the repository data.
 *
 * @param lost what the subscriber has now, and would not have afterwards
 * @param notRestored what it had then, and would not get back
 */
public record RestoreLosses(List<String> lost, List<String> notRestored) {
  static final RestoreLosses NONE = new RestoreLosses(List.of(), List.of());

  /** {@code surviving} are the present groups that keep their data. */
  static RestoreLosses of(
      PastSubscriber then, Optional<PastSubscriber> now, Set<GroupId> surviving, boolean withData) {
    Map<Group, Map<ServiceIndication, StoredItem>> items =
        now.map(PastSubscriber::items).orElse(Map.of());
    List<PrivateUser> users =
        now.map(subscriber -> subscriber.profile().privateIdentities()).orElse(List.of());
    return new RestoreLosses(
        Immutable.concat(
            keys(users, then.profile().privateIdentities(), false), data(items, surviving)),
        Immutable.concat(
            keys(then.profile().privateIdentities(), users, true),
            withData ? List.of() : data(then.items(), surviving)));
  }

  /** A private identity keeps its keys, but they are of no use for another IMSI. */
  private static List<String> keys(
      List<PrivateUser> users, List<PrivateUser> others, boolean byImsi) {
    return users.stream()
        .filter(
            user ->
                others.stream()
                    .noneMatch(
                        other ->
                            other.id().equals(user.id())
                                && (!byImsi || Objects.equals(other.imsi(), user.imsi()))))
        .map(user -> "any keys and password of " + user.id())
        .toList();
  }

  private static List<String> data(
      Map<Group, Map<ServiceIndication, StoredItem>> items, Set<GroupId> surviving) {
    return items.entrySet().stream()
        .filter(group -> !surviving.contains(group.getKey().id()) && !group.getValue().isEmpty())
        .map(
            group ->
                "the service data of %s (%s)"
                    .formatted(
                        group.getKey().members().get(0),
                        group.getValue().keySet().stream()
                            .map(ServiceIndication::name)
                            .sorted()
                            .collect(Collectors.joining(", "))))
        .toList();
  }
}
