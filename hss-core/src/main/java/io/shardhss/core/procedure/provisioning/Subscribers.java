package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.entity.group.MembershipRequest;
import io.shardhss.core.entity.subscriber.ChangeRequest;
import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.entity.subscriber.provisioning.Provisioning;
import io.shardhss.core.locating.keys.SimKeys;
import io.shardhss.core.locating.port.Directory;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.port.SimTable;
import io.shardhss.core.locating.port.SubscriberIndex;
import io.shardhss.core.locating.port.Vault;
import io.shardhss.core.locating.saga.IntentSaga;
import io.shardhss.core.locating.saga.ProvisioningSaga;
import io.shardhss.core.locating.saga.Regrouping;
import io.shardhss.core.model.async.Backoff;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Precondition;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.settings.SharedName;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.model.value.Page;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Provisions subscribers. Its methods block, so that the protocol reads in its order:
 *
 * <ol>
 *   <li>the request is recorded in the subscriber's log;
 *   <li>service profiles are taken up, merging groups are put on hold, new identities are claimed;
 *   <li>the commit, or the abort, is recorded in the subscriber's log;
 *   <li>{@link ProvisioningSaga} brings the rest in line, as it does after a crash.
 * </ol>
 */
public final class Subscribers {
  private static final Duration TIME_FOR_A_CHANGE = Duration.ofSeconds(10);
  private static final Duration TIME_FOR_A_CLAIM = Duration.ofMillis(100);
  private static final int READ_AT_ONCE = 128;

  private final Entities entities;
  private final SubscriberIndex index;
  private final Vault vault;
  private final Planner planner;
  private final ProvisioningSaga saga;
  private final IdentityClaims claims;
  private final IntentSaga intents;
  private final Scheduler scheduler;

  /** A subscriber as it is stored, and those of its private identities that have AKA keys. */
  public record Description(Provisioned provisioned, Set<PrivateIdentity> withKeys) {}

  public Subscribers(
      Entities entities,
      Directory directory,
      SubscriberIndex index,
      Vault vault,
      SimTable sims,
      ProvisioningSaga saga,
      IntentSaga intents,
      Scheduler scheduler) {
    this.entities = entities;
    this.scheduler = scheduler;
    this.intents = intents;
    this.index = index;
    this.vault = vault;
    this.planner = new Planner(new SimKeys(sims, vault), vault, scheduler);
    this.saga = saga;
    this.claims = new IdentityClaims(directory, saga, scheduler);
  }

  public Outcome<Profile> get(SubscriberId id) {
    Profile profile = scheduler.await(saga.settle(id)).current().profile();
    return profile == null ? notFound(id) : Outcome.ok(profile);
  }

  public Outcome<Description> describe(SubscriberId id) {
    Provisioned current = scheduler.await(saga.settle(id)).current();
    return current.profile() == null
        ? notFound(id)
        : Outcome.ok(
            new Description(
                current,
                planner.credentials(id, current).entrySet().stream()
                    .filter(one -> one.getValue().k() != null)
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toUnmodifiableSet())));
  }

  /** Those of some subscribers that exist. */
  public Map<SubscriberId, Profile> getAll(List<SubscriberId> ids) {
    Map<SubscriberId, Profile> found = new HashMap<>();
    for (int from = 0; from < ids.size(); from += READ_AT_ONCE) {
      List<SubscriberId> some = ids.subList(from, Math.min(from + READ_AT_ONCE, ids.size()));
      List<Provisioning> states = scheduler.await(Futures.all(some, saga::settle));
      for (int i = 0; i < some.size(); i++) {
        Profile profile = states.get(i).current().profile();
        if (profile != null) {
          found.put(some.get(i), profile);
        }
      }
    }
    return found;
  }

  public Page<SubscriberId> list(String after, int limit) {
    return scheduler.await(index.page(after, limit));
  }

  public Outcome<Stored> put(SubscriberId id, Draft draft, Author author) {
    return put(id, draft, Precondition.none(), author);
  }

  public Outcome<Stored> put(
      SubscriberId id, Draft draft, Precondition<Provisioned> expected, Author author) {
    return apply(id, current -> check(expected, current).map(met -> draft), DraftData.NONE, author)
        .map(Revised::stored);
  }

  /** Puts a draft that depends on what is stored at the instant of the change. */
  public Outcome<Revised> revise(
      SubscriberId id, Function<Optional<Profile>, Outcome<Draft>> revision, Author author) {
    return revise(id, revision, DraftData.NONE, author);
  }

  /** The same, with repository data that is stored if and only if the draft is. */
  public Outcome<Revised> revise(
      SubscriberId id,
      Function<Optional<Profile>, Outcome<Draft>> revision,
      DraftData data,
      Author author) {
    return apply(
        id, current -> revision.apply(Optional.ofNullable(current.profile())), data, author);
  }

  /** The same, for a subscriber that must exist. */
  Outcome<Revised> edit(
      SubscriberId id, Function<Profile, Outcome<Draft>> revision, Author author) {
    return revise(id, stored -> stored.map(revision).orElseGet(() -> notFound(id)), author);
  }

  /** What {@link #revise} would do now. Nothing is claimed or stored. */
  public Outcome<DryRun> dryRun(
      SubscriberId id, Function<Optional<Profile>, Outcome<Draft>> revision) {
    Provisioned current = scheduler.await(saga.settle(id)).current();
    return revision
        .apply(Optional.ofNullable(current.profile()))
        .then(draft -> planner.plan(id, current, draft))
        .then(
            plan -> {
              List<Identity> gained = Immutable.minus(plan.identities(), current.identities());
              return claims
                  .requireNoReplacedSim(id, gained)
                  .map(
                      none ->
                          new DryRun(
                              plan.result(),
                              claims.needs(id, gained),
                              Immutable.minus(current.identities(), plan.identities())));
            });
  }

  /** Puts a former profile back, unless the subscriber was erased. The secrets stay as they are. */
  public Outcome<Stored> restore(
      SubscriberId id, Profile former, Precondition<Provisioned> expected, Author author) {
    return apply(
            id,
            current ->
                scheduler.await(entities.inspect(id)).revision() == 0
                    ? Outcome.refused(Reason.NOT_FOUND, "subscriber " + id + " has been erased")
                    : check(expected, current).map(met -> new Draft(former, Map.of())),
            DraftData.NONE,
            author)
        .map(Revised::stored);
  }

  public Outcome<Done> delete(SubscriberId id, Author author) {
    return delete(id, Precondition.none(), author);
  }

  public Outcome<Done> delete(SubscriberId id, Precondition<Provisioned> expected, Author author) {
    return inTurn(
        id,
        state ->
            state.current().profile() == null
                ? notFound(id)
                : expected
                    .check(state.current())
                    .then(
                        met ->
                            change(
                                id,
                                state,
                                Plan.deletion(state.current()),
                                DraftData.NONE,
                                author)));
  }

  private Outcome<Revised> apply(
      SubscriberId id,
      Function<Provisioned, Outcome<Draft>> revision,
      DraftData data,
      Author author) {
    return inTurn(
        id,
        state ->
            revision
                .apply(state.current())
                .then(draft -> planner.plan(id, state.current(), draft))
                .then(plan -> withData(plan, data))
                .then(
                    plan ->
                        plan.result().effect() == PutResult.UNCHANGED
                            ? Outcome.ok(plan.result())
                            : change(id, state, plan, data, author).map(done -> plan.result())));
  }

  /** Data that is lacking makes a change of a plan that changes nothing else. */
  private Outcome<Plan> withData(Plan plan, DraftData data) {
    return plan.result().effect() == PutResult.UNCHANGED
        ? scheduler
            .await(data.isLackingIn(plan.groups(), entities))
            .map(lacks -> lacks ? plan.replacing() : plan)
        : Outcome.ok(plan);
  }

  private static Outcome<Done> check(Precondition<Provisioned> expected, Provisioned current) {
    return expected.check(current.profile() == null ? null : current);
  }

  /** Changes to one subscriber take turns. */
  private <T> Outcome<T> inTurn(SubscriberId id, Function<Provisioning, Outcome<T>> attempt) {
    Backoff backoff = Backoff.within(TIME_FOR_A_CHANGE.plusSeconds(5), scheduler);
    do {
      Provisioning state = scheduler.await(saga.settle(id));
      if (state.change() == null) {
        Outcome<T> outcome = attempt.apply(state);
        if (!outcome.isRefused(Reason.PRIOR_UPDATE_IN_PROGRESS)) {
          return outcome;
        }
      }
    } while (backoff.pause());
    throw UnavailableException.nothingHappened(
        "another change to subscriber " + id + " is under way");
  }

  private Outcome<Done> change(
      SubscriberId id, Provisioning state, Plan plan, DraftData data, Author author) {
    Profile wanted = plan.wanted();
    int identities = plan.identities().size();
    Duration timeout = TIME_FOR_A_CHANGE.plus(TIME_FOR_A_CLAIM.multipliedBy(identities));
    return scheduler
        .await(entities.ask(id, new ChangeRequest.Begin(state.revision(), wanted, timeout), author))
        .then(
            revision -> {
              Outcome<Done> outcome;
              try {
                outcome =
                    takeUpProfiles(id, revision, state.current(), wanted)
                        .then(
                            settings ->
                                prepare(id, revision, state.current(), plan, data)
                                    .map(
                                        groups ->
                                            new ChangeRequest.Commit(
                                                revision,
                                                groups,
                                                seal(id, revision, state, plan.credentials()),
                                                settings,
                                                data.in(groups, author))))
                        .then(commit -> scheduler.await(intents.ask(id, commit, author)));
              } finally {
                conclude(id, revision);
              }
              return outcome;
            });
  }

  private Outcome<List<Group>> prepare(
      SubscriberId id, long revision, Provisioned before, Plan plan, DraftData data) {
    Regrouping regrouping = new Regrouping(plan.groups(), plan.wanted());
    return regrouping
        .groups(hold(regrouping.merging(), revision), () -> GroupId.fresh(id, scheduler.random()))
        .then(groups -> scheduler.await(data.isLackingIn(groups, entities)).map(fits -> groups))
        .then(
            groups ->
                claims
                    .take(id, revision, before, new Provisioned(plan.wanted(), groups, null))
                    .map(done -> groups));
  }

  /**
   * Gives a revision of the settings that has the new service profiles. The index is written first;
   * {@link SharedSettingDeletion} says why.
   */
  private Outcome<Long> takeUpProfiles(
      SubscriberId id, long revision, Provisioned before, @Nullable Profile wanted) {
    List<SharedName> profiles =
        Immutable.minus(wanted == null ? List.of() : wanted.shared(), before.shared());
    profiles.forEach(profile -> scheduler.await(index.use(profile, id, revision, true)));
    return profiles.isEmpty()
        ? Outcome.ok(0L)
        : scheduler.await(entities.ask(new SettingsRequest.RequireProfiles(profiles), Author.HSS));
  }

  /** Gives the groups that hold data. */
  private Set<GroupId> hold(List<GroupId> groups, long revision) {
    return groups.stream()
        .filter(
            group ->
                scheduler
                    .await(entities.ask(group, new MembershipRequest.Hold(revision), Author.HSS))
                    .orThrow())
        .collect(Collectors.toSet());
  }

  /** Secrets that stay keep their ciphertext, so that the history can tell when they change. */
  private @Nullable Secrets seal(
      SubscriberId id,
      long revision,
      Provisioning state,
      Optional<Map<PrivateIdentity, Credentials>> credentials) {
    Secrets stored = state.current().secrets();
    if (credentials.isEmpty()) {
      return stored;
    }
    if (credentials.get().isEmpty()) {
      return null;
    }
    return stored == null
        ? scheduler.await(vault.sealAnew(id, revision, credentials.get()))
        : scheduler.await(vault.seal(id, stored.key(), credentials.get()));
  }

  /** Aborts the change unless it was committed, and carries it to its end either way. */
  private void conclude(SubscriberId id, long revision) {
    try {
      scheduler.await(saga.abort(id, revision));
    } catch (CompletionException failure) {
      throw UnavailableException.behind(failure).isPresent()
          ? UnavailableException.outcomeUnknown(
              "the change to subscriber " + id + " was interrupted; it will be finished or undone")
          : failure;
    }
  }

  private static <T> Outcome<T> notFound(SubscriberId id) {
    return Outcome.refused(Reason.NOT_FOUND, "there is no subscriber " + id);
  }
}
