package io.shardhss.core.locating.saga;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.group.MembershipRequest;
import io.shardhss.core.entity.subscriber.ChangeRequest;
import io.shardhss.core.entity.subscriber.provisioning.Change;
import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.entity.subscriber.provisioning.Provisioning;
import io.shardhss.core.locating.keys.SimKeys;
import io.shardhss.core.locating.port.Directory;
import io.shardhss.core.locating.port.Directory.Claim;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.port.SimTable;
import io.shardhss.core.locating.port.SubscriberIndex;
import io.shardhss.core.locating.port.Vault;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Immutable;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Carries a subscriber's change to its end, whoever began it: finishes one that is committed, and
 * undoes one that is aborted or abandoned. Every step can be repeated, and does no harm when late.
 */
public final class ProvisioningSaga {

  private final Entities entities;
  private final Directory directory;
  private final SubscriberIndex index;
  private final Vault vault;
  private final SimKeys stock;
  private final Scheduler scheduler;

  public ProvisioningSaga(
      Entities entities,
      Directory directory,
      SubscriberIndex index,
      Vault vault,
      SimTable sims,
      Scheduler scheduler) {
    stock = new SimKeys(sims, vault);
    this.entities = entities;
    this.directory = directory;
    this.index = index;
    this.vault = vault;
    this.scheduler = scheduler;
  }

  /**
   * Gives the subscriber with no change open, unless one is undecided and still within its time.
   */
  public CompletableFuture<Provisioning> settle(SubscriberId id) {
    return entities.inspect(id).thenCompose(state -> settle(id, state));
  }

  private CompletableFuture<Provisioning> settle(SubscriberId id, Provisioning state) {
    Change change = state.change();
    if (change == null) {
      return completedFuture(state);
    }
    return switch (change.phase()) {
      case COMMITTED ->
          finish(id, change)
              .thenCompose(done -> listIfDeleted(id, change, state))
              .thenCompose(done -> close(id, change));
      case ABORTED -> undo(id, change).thenCompose(done -> close(id, change));
      case BEGUN ->
          scheduler.now().isBefore(change.deadline())
              ? completedFuture(state)
              : abort(id, change.revision());
    };
  }

  public CompletableFuture<Provisioning> abort(SubscriberId id, long revision) {
    return entities
        .ask(id, new ChangeRequest.Abort(revision), Author.HSS)
        .thenCompose(done -> settle(id));
  }

  private CompletableFuture<Provisioning> close(SubscriberId id, Change change) {
    return entities
        .ask(id, new ChangeRequest.Finish(change.revision()), Author.HSS)
        .thenCompose(done -> settle(id));
  }

  /** The groups come first: the directory leads nobody to a new group while the old one serves. */
  private CompletableFuture<Done> finish(SubscriberId id, Change change) {
    Provisioned before = change.before();
    Provisioned after = change.after();
    long revision = change.revision();
    Secrets former = before.secrets();
    GroupChanges groups = new GroupChanges(entities, id, change);
    return groups
        .apply()
        .thenCompose(
            done -> Futures.each(groups.moved(), identity -> repoint(id, identity, change)))
        .thenCompose(done -> raiseSequenceFloor(id, before, after))
        .thenCompose(done -> withdraw(id, revision, before, after))
        .thenCompose(done -> index.list(id, revision, after.profile() != null))
        .thenCompose(
            done ->
                Futures.each(
                    Immutable.minus(after.imsis(), before.imsis()),
                    imsi -> stock.removeSold(imsi, revision)))
        .thenCompose(
            done ->
                after.profile() == null
                    ? new ServingIndex(entities, index, scheduler).update(id)
                    : completedFuture(done))
        .thenCompose(
            done ->
                former != null && after.secrets() == null
                    ? vault.destroy(id, former.key())
                    : completedFuture(done));
  }

  /**
   * Before a private identity or an IMSI is freed, since its card may be provisioned again at once.
   */
  private CompletableFuture<Done> raiseSequenceFloor(
      SubscriberId id, Provisioned before, Provisioned after) {
    return Immutable.minus(before.identities(), after.identities()).stream()
            .noneMatch(lost -> lost instanceof PrivateIdentity || lost instanceof Imsi)
        ? completedFuture(Done.DONE)
        : entities
            .ask(id, new ChangeRequest.HighestRetiredSqn(), Author.HSS)
            .thenCompose(
                last ->
                    last.orThrow() == 0
                        ? completedFuture(Done.DONE)
                        : vault.raiseFloor(last.orThrow()));
  }

  /** Only a subscriber that has had groups can have been deleted, so a new one costs no read. */
  private CompletableFuture<Done> listIfDeleted(
      SubscriberId id, Change change, Provisioning state) {
    if (change.after().profile() == null) {
      return index.listDeleted(id, change.revision(), change.before().identities());
    }
    return change.before().profile() == null && !state.retired().isEmpty()
        ? index.unlistDeleted(id, change.revision())
        : completedFuture(Done.DONE);
  }

  private CompletableFuture<Done> undo(SubscriberId id, Change change) {
    long revision = change.revision();
    List<GroupId> held =
        new Regrouping(change.before().groups(), change.after().profile()).merging();
    return Futures.each(
            held, group -> entities.ask(group, new MembershipRequest.Release(revision), Author.HSS))
        .thenCompose(done -> withdraw(id, revision, change.after(), change.before()))
        .thenCompose(done -> vault.destroy(id, revision));
  }

  /** Gives up the identities and service profiles that only {@code lost} has. */
  private CompletableFuture<Done> withdraw(
      SubscriberId id, long revision, Provisioned lost, Provisioned kept) {
    return Futures.each(
            Immutable.minus(lost.identities(), kept.identities()),
            identity -> directory.release(identity, id, revision))
        .thenCompose(
            done ->
                Futures.each(
                    Immutable.minus(lost.shared(), kept.shared()),
                    profile -> index.use(profile, id, revision, false)));
  }

  private CompletableFuture<Boolean> repoint(
      SubscriberId id, PublicIdentity identity, Change change) {
    Claim fresh =
        new Claim(id, change.revision(), change.after().groupOf(identity).orElseThrow().id());
    return directory
        .find(identity)
        .thenCompose(
            found ->
                found
                    .filter(old -> old.subscriber().equals(id) && old.revision() < fresh.revision())
                    .map(old -> directory.replace(identity, old, fresh))
                    .orElseGet(() -> completedFuture(false)));
  }
}
