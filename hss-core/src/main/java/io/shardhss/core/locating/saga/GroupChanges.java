package io.shardhss.core.locating.saga;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import io.shardhss.core.entity.group.GroupEvent;
import io.shardhss.core.entity.group.MembershipRequest;
import io.shardhss.core.entity.subscriber.provisioning.Change;
import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.entity.subscriber.provisioning.ProvisionedData;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Immutable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Brings a subscriber's alias groups in line with its committed change. An identity that moves
 * leaves its old group before it joins the new one, so two groups never serve it.
 */
final class GroupChanges {
  private static final int ATTEMPTS_TO_CREATE = 5;

  private final Entities entities;
  private final SubscriberId id;
  private final Change change;
  private final ProvisionedData data;
  private final Map<GroupId, Set<PublicIdentity>> before;
  private final Map<GroupId, Set<PublicIdentity>> after;
  private final Set<Identity> remaining;

  GroupChanges(Entities entities, SubscriberId id, Change change) {
    this.entities = entities;
    this.id = id;
    this.change = change;
    data = Optional.ofNullable(change.data()).orElse(ProvisionedData.NONE);
    before = members(change.before());
    after = members(change.after());
    remaining = Set.copyOf(change.after().identities());
  }

  CompletableFuture<Done> apply() {
    List<GroupId> old = change.before().groupIds();
    List<GroupId> held =
        new Regrouping(change.before().groups(), change.after().profile()).merging();
    List<GroupId> changed =
        old.stream()
            .filter(
                group ->
                    !had(group).equals(has(group))
                        || held.contains(group)
                        || !data.of(group).isEmpty())
            .toList();
    List<GroupId> created = Immutable.minus(change.after().groupIds(), old);
    return Futures.each(changed, this::leave)
        .thenCompose(
            done ->
                Futures.each(
                    changed,
                    group ->
                        ask(
                            group,
                            new MembershipRequest.Regroup(regrouped(group), data.of(group)))))
        .thenCompose(done -> Futures.inBatches(created, some -> create(some, ATTEMPTS_TO_CREATE)));
  }

  /** The identities that the subscriber keeps, but in another group. */
  List<PublicIdentity> moved() {
    return change.before().groups().stream()
        .flatMap(old -> old.members().stream().filter(member -> hasLeft(member, old.id())))
        .toList();
  }

  private boolean hasLeft(PublicIdentity member, GroupId group) {
    return remaining.contains(member) && !has(group).contains(member);
  }

  private CompletableFuture<Done> leave(GroupId group) {
    Set<PublicIdentity> leaving =
        had(group).stream().filter(member -> hasLeft(member, group)).collect(Collectors.toSet());
    return leaving.isEmpty()
        ? completedFuture(Done.DONE)
        : ask(
            group,
            new MembershipRequest.Leave(new GroupEvent.MembersLeft(change.revision(), leaving)));
  }

  /** The order of the steps is that of {@link MembershipRequest.Create}. */
  private CompletableFuture<Done> create(List<GroupId> groups, int attempts) {
    if (attempts == 0) {
      return failedFuture(
          UnavailableException.outcomeUnknown("the groups of " + id + " keep restarting"));
    }
    return Futures.all(groups, this::prepareCreation)
        .thenCompose(
            creations ->
                entities
                    .inspect(id)
                    .thenCompose(
                        now ->
                            now.change() != null && now.revision() == change.revision()
                                ? Futures.all(creations, Supplier::get)
                                : completedFuture(List.<Boolean>of())))
        .thenCompose(
            created ->
                created.contains(false)
                    ? create(groups, attempts - 1)
                    : completedFuture(Done.DONE));
  }

  private CompletableFuture<Supplier<CompletableFuture<Boolean>>> prepareCreation(GroupId group) {
    return ask(group, new MembershipRequest.Incarnation())
        .thenApply(
            token ->
                () ->
                    ask(
                        group,
                        new MembershipRequest.Create(regrouped(group), token, data.of(group))));
  }

  private GroupEvent.Regrouped regrouped(GroupId group) {
    Set<PublicIdentity> deleted =
        had(group).stream()
            .filter(member -> !remaining.contains(member))
            .collect(Collectors.toSet());
    Set<Subscription.Party> told =
        change.told().stream()
            .filter(party -> deleted.stream().anyMatch(party.identity()::equals))
            .collect(Collectors.toSet());
    return new GroupEvent.Regrouped(id, change.revision(), has(group), deleted, told);
  }

  private <R> CompletableFuture<R> ask(GroupId group, MembershipRequest<R> request) {
    return entities
        .ask(group, request, data.of(group).isEmpty() ? Author.HSS : data.author())
        .thenApply(Outcome::orThrow);
  }

  private Set<PublicIdentity> had(GroupId group) {
    return before.getOrDefault(group, Set.of());
  }

  private Set<PublicIdentity> has(GroupId group) {
    return after.getOrDefault(group, Set.of());
  }

  private static Map<GroupId, Set<PublicIdentity>> members(Provisioned provisioned) {
    return provisioned.groups().stream()
        .collect(Collectors.toMap(Group::id, group -> Set.copyOf(group.members())));
  }
}
