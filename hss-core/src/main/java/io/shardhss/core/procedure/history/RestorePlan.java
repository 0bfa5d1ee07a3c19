package io.shardhss.core.procedure.history;

import io.shardhss.core.entity.group.StoredItem;
import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.locating.saga.Regrouping;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.procedure.history.History.PastSubscriber;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a restore stores, in that order, each with the value that it replaces.
 *
 * @param items each under the one identity to which it goes
 */
public record RestorePlan(
    Difference.@Nullable Provisioned subscriber,
    List<Difference.Data> items,
    RestoreLosses losses) {

  /**
   * With {@code withData}, it has the repository data of the groups that the subscriber has lost.
   */
  static RestorePlan ofSubscriber(
      PastSubscriber then, Optional<PastSubscriber> now, boolean withData) {
    Optional<Profile> present = now.map(PastSubscriber::profile);
    Profile restored =
        then.profile()
            .withSuspended(present.orElse(then.profile()).suspended())
            .withAlgorithms(
                user ->
                    present
                        .flatMap(profile -> profile.findPrivate(user.id()))
                        .map(PrivateUser::algorithm)
                        .orElse(null));
    Set<GroupId> surviving = new Regrouping(groups(now), restored).continued();
    List<Difference.Data> items =
        then.items().entrySet().stream()
            .filter(group -> withData && !surviving.contains(group.getKey().id()))
            .flatMap(
                group ->
                    group.getValue().entrySet().stream()
                        .sorted(Comparator.comparing(item -> item.getKey().name()))
                        .map(
                            item ->
                                change(
                                    group.getKey().members().get(0),
                                    item.getKey(),
                                    item.getValue(),
                                    now)))
            .toList();
    return new RestorePlan(
        new Difference.Provisioned(present.orElse(null), restored, false),
        items,
        RestoreLosses.of(then, now, surviving, withData));
  }

  /**
   * The item goes to the identity that is named. If the subscriber has lost that one, it goes to
   * what has become of its group, or else to a former alias. There is no plan if all have gone.
   */
  static Optional<RestorePlan> ofItem(
      PublicIdentity named,
      ServiceIndication service,
      History.PastItem past,
      Optional<PastSubscriber> now) {
    List<Group> groups = groups(now);
    List<PublicIdentity> successors =
        groups.stream()
            .filter(group -> group.id().equals(past.group().id()))
            .flatMap(group -> group.members().stream())
            .toList();
    return Stream.of(List.of(named), successors, past.group().members())
        .flatMap(List::stream)
        .filter(identity -> groups.stream().anyMatch(group -> group.members().contains(identity)))
        .findFirst()
        .map(
            identity ->
                new RestorePlan(
                    null,
                    List.of(change(identity, service, past.item(), now)),
                    RestoreLosses.NONE));
  }

  /** The steps that give something another value than it has. */
  public List<Difference> changes() {
    return Stream.<Difference>concat(
            Stream.ofNullable(subscriber)
                .filter(change -> !Objects.equals(change.before(), change.after())),
            items.stream().filter(change -> !data(change.before()).equals(data(change.after()))))
        .toList();
  }

  private static Optional<ServiceData> data(@Nullable StoredItem item) {
    return Optional.ofNullable(item).map(StoredItem::data);
  }

  private static Difference.Data change(
      PublicIdentity identity,
      ServiceIndication service,
      StoredItem item,
      Optional<PastSubscriber> now) {
    Optional<StoredItem> present =
        now.stream()
            .flatMap(subscriber -> subscriber.items().entrySet().stream())
            .filter(group -> group.getKey().members().contains(identity))
            .flatMap(group -> Stream.ofNullable(group.getValue().get(service)))
            .findFirst();
    SequenceNumber sequence =
        present.map(stored -> stored.sequence().next()).orElse(SequenceNumber.NEW);
    return new Difference.Data(
        Set.of(identity), service, present.orElse(null), new StoredItem(sequence, item.data()));
  }

  private static List<Group> groups(Optional<PastSubscriber> subscriber) {
    return subscriber.map(one -> List.copyOf(one.items().keySet())).orElse(List.of());
  }
}
