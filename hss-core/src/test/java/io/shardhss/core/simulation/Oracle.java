package io.shardhss.core.simulation;

import io.shardhss.core.entity.group.AliasGroup;
import io.shardhss.core.entity.group.GroupEvent;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.provisioning.ChangeEvent;
import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.entity.subscriber.provisioning.Provisioning;
import io.shardhss.core.entity.subscriber.sh.Edited;
import io.shardhss.core.locating.port.Directory;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.eventsourcing.Erased;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.settings.SharedName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Knows what is true at each instant, from the writes of all entities. It checks the rules that
 * span entities, and the workload compares each answer with it.
 */
final class Oracle implements SimulatedCluster.CommitListener {
  final ValueHistory<SubscriberId, Profile> profiles;
  final ValueHistory<Identity, SubscriberId> owners;

  /** The workload's one item, as the group that serves an identity has it. */
  final ValueHistory<PublicIdentity, RepositoryData> items;

  /** For each End-to-End id of an Sh-Update, the entities in which it has taken effect. */
  private final Map<Integer, List<EntityId>> updates = new HashMap<>();

  /** The updates that each entity must know again. An erasure takes that knowledge with it. */
  private final Map<EntityId, Set<Long>> receipts = new HashMap<>();

  private final Map<PublicIdentity, GroupId> servedBy = new HashMap<>();
  private final Map<GroupId, SubscriberId> groupOwners = new HashMap<>();
  private final Set<GroupId> erased = new HashSet<>();
  private final SimulatedCluster cluster;
  private final RunReport report;

  Oracle(SimulatedCluster cluster, RunReport report) {
    this.cluster = cluster;
    this.report = report;
    profiles = new ValueHistory<>(report);
    owners = new ValueHistory<>(report);
    items = new ValueHistory<>(report);
  }

  List<EntityId> effectsOf(int endToEnd) {
    return updates.getOrDefault(endToEnd, List.of());
  }

  @Override
  public void subscriber(SubscriberId id, SimulatedEntity.Commit<Subscriber> commit) {
    for (Stamped cause : commit.events()) {
      for (Stamped step : commit.before().sh().expand(cause)) {
        if (step.event() instanceof Edited edited) {
          tookEffect(edited.receipt(), id);
        } else if (step.event() instanceof Erased) {
          receipts.remove(id);
        } else if (step.event() instanceof ChangeEvent.ChangeCommitted) {
          provisioned(id, commit.before().provisioning(), commit.after().provisioning());
        }
      }
    }
  }

  private void provisioned(SubscriberId id, Provisioning before, Provisioning after) {
    profiles.set(id, after.current().profile());
    before.current().identities().forEach(identity -> owners.set(identity, null));
    for (Identity identity : after.current().identities()) {
      report.require(owners.now(identity).isEmpty(), "an identity has one owner", identity, id);
      owners.set(identity, id);
    }
    after.current().groupIds().forEach(group -> groupOwners.put(group, id));
  }

  @Override
  public void group(GroupId id, SimulatedEntity.Commit<AliasGroup> commit) {
    AliasGroup before = commit.before();
    AliasGroup after = commit.after();
    report.require(!erased.contains(id), "an erased group stays erased", id, commit.events());
    for (Stamped step : commit.events()) {
      if (step.event() instanceof GroupEvent.DataStored stored) {
        tookEffect(stored.receipt(), id);
      } else if (step.event() instanceof GroupEvent.DataRemoved removed) {
        tookEffect(removed.receipt(), id);
      } else if (step.event() instanceof Erased) {
        report.count("group erased");
        erased.add(id);
      } else if (step.event() instanceof GroupEvent.Regrouped
          && after.items().size() < before.items().size()) {
        report.require(
            before.members().stream()
                .noneMatch(member -> owners.now(member).equals(Optional.of(groupOwners.get(id)))),
            "data goes only with its last identity",
            before);
      }
    }
    for (PublicIdentity former : before.members()) {
      if (servedBy.remove(former, id)) {
        items.set(former, null);
      }
    }
    for (PublicIdentity member : after.members()) {
      GroupId other = servedBy.put(member, id);
      report.require(other == null, "one group serves an identity", member, id, other);
      items.set(member, after.read(ShWorkload.SERVICE));
    }
  }

  private void tookEffect(long receipt, EntityId where) {
    List<EntityId> effects =
        updates.computeIfAbsent((int) (receipt >> 32), id -> new ArrayList<>());
    boolean first = receipts.computeIfAbsent(where, id -> new HashSet<>()).add(receipt >> 32);
    report.require(first, "an update takes effect once", receipt >> 32, where);
    effects.add(where);
  }

  /** For the end of a run. A change may still look open, because its end is stored lazily. */
  void requireSettled(SubscriberId id, Subscriber state) {
    Provisioning provisioning = state.provisioning();
    Provisioned current = provisioning.current();
    SimulatedTables tables = cluster.tables;
    report.require(
        !provisioning.isUndecided(provisioning.revision()) && state.sh().intent() == null,
        "every saga is decided",
        state);
    for (Identity identity : current.identities()) {
      Directory.Claim claim = tables.directory.get(identity);
      GroupId group = current.groupOf(identity).map(Group::id).orElse(null);
      report.require(
          claim != null
              && claim.subscriber().equals(id)
              && Objects.equals(claim.group(), group)
              && Objects.equals(servedBy.get(identity), group),
          "every identity leads to its owner",
          identity,
          claim);
    }
    for (GroupId group : provisioning.allGroups()) {
      AliasGroup settled = cluster.group(group).state();
      report.require(!settled.isOnHold(), "every hold ends", group);
      report.require(
          current.identities().containsAll(settled.members()), "a group loses its members", group);
    }
    report.require(
        tables.subscribers.getOrDefault(id, new SimulatedTables.Cell(0, false)).present()
            == (current.profile() != null),
        "exactly the subscribers that exist are listed",
        id);
    for (SharedName shared : current.shared()) {
      report.require(tables.usersOf(shared).contains(id), "every use is indexed", id, shared);
    }
    report.require(
        current.secrets() == null
            || tables.keys.contains(new SimulatedTables.Key(id, current.secrets().key())),
        "a subscriber keeps its key",
        id);
  }
}
