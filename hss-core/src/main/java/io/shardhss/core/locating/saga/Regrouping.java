package io.shardhss.core.locating.saga;

import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out which alias group carries on as which, so that repository data follows its users.
 *
 * <p>A group's successor is the part that keeps its name, else the part with its first remaining
 * identity, else a group of the same name.
 */
public final class Regrouping {
  private final List<Successor> successors = new ArrayList<>();

  /** A group as it is to be, and the groups whose successor it is. */
  private record Successor(
      @Nullable String name, List<PublicIdentity> members, List<Group> predecessors) {
    boolean hasNameOf(Group group) {
      return name != null && name.equals(group.name());
    }
  }

  public Regrouping(List<Group> before, @Nullable Profile wanted) {
    Map<PublicIdentity, Successor> successorOf = new HashMap<>();
    for (List<PublicUser> aliases :
        wanted == null ? List.<List<PublicUser>>of() : wanted.aliases()) {
      List<PublicIdentity> members = aliases.stream().map(PublicUser::uri).toList();
      Successor successor = new Successor(aliases.get(0).aliasGroup(), members, new ArrayList<>());
      successors.add(successor);
      members.forEach(member -> successorOf.put(member, successor));
    }
    List<Group> vanished = new ArrayList<>();
    for (Group group : before) {
      List<Successor> parts =
          group.members().stream().map(successorOf::get).filter(Objects::nonNull).toList();
      parts.stream()
          .filter(part -> part.hasNameOf(group))
          .findFirst()
          .or(() -> parts.stream().findFirst())
          .ifPresentOrElse(
              successorGroup -> successorGroup.predecessors().add(group),
              () -> vanished.add(group));
    }
    for (Group group : vanished) {
      successors.stream()
          .filter(successor -> successor.hasNameOf(group))
          .forEach(successorGroup -> successorGroup.predecessors().add(group));
    }
  }

  /** The groups that share a successor. Which of them lives on depends on which holds data. */
  public List<GroupId> merging() {
    return successors.stream()
        .filter(successor -> successor.predecessors().size() > 1)
        .flatMap(successor -> successor.predecessors().stream().map(Group::id))
        .toList();
  }

  /** The groups that have a successor, and so keep their data. */
  public Set<GroupId> continued() {
    return successors.stream()
        .flatMap(successor -> successor.predecessors().stream())
        .map(Group::id)
        .collect(Collectors.toUnmodifiableSet());
  }

  /** The groups after the change, given which of the merging ones hold data. */
  public Outcome<List<Group>> groups(Set<GroupId> holdingData, Supplier<GroupId> freshIds) {
    List<Group> groups = new ArrayList<>();
    for (Successor successor : successors) {
      List<Group> holders =
          successor.predecessors().stream()
              .filter(group -> holdingData.contains(group.id()))
              .toList();
      if (holders.size() > 1) {
        return Outcome.refused(
            Reason.CONFLICT,
            "%s and %s both hold repository data, so they cannot become aliases; delete the data of one first"
                .formatted(holders.get(0).members().get(0), holders.get(1).members().get(0)));
      }
      GroupId id =
          Stream.concat(holders.stream(), successor.predecessors().stream())
              .map(Group::id)
              .findFirst()
              .orElseGet(freshIds);
      groups.add(new Group(id, successor.name(), successor.members()));
    }
    return Outcome.ok(groups);
  }
}
