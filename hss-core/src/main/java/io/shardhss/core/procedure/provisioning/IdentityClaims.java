package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.entity.subscriber.provisioning.Provisioning;
import io.shardhss.core.locating.port.Directory;
import io.shardhss.core.locating.port.Directory.Claim;
import io.shardhss.core.locating.saga.ProvisioningSaga;
import io.shardhss.core.model.async.Backoff;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.IdentityPattern;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ReplacedSim;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.identity.Wildcard;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Immutable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Claims a subscriber's new identities in the directory. Its methods block. */
record IdentityClaims(Directory directory, ProvisioningSaga saga, Scheduler scheduler) {

  /** Claims one after another, in an order that all rivals share, so that one of them wins. */
  Outcome<Done> take(SubscriberId id, long revision, Provisioned before, Provisioned after) {
    List<Identity> wanted =
        new ArrayList<>(Immutable.minus(after.identities(), before.identities()));
    wanted.sort(Comparator.comparing(Identity::key));
    for (Identity identity : wanted) {
      if (identity instanceof PublicIdentity uri
          && uri.isWildcard()
          && scheduler.await(directory.isCrowded(new Wildcard(uri)))) {
        return Outcome.refused(Reason.CONFLICT, IdentityPattern.crowded(uri.uri()));
      }
      Claim claim = new Claim(id, revision, after.groupOf(identity).map(Group::id).orElse(null));
      Optional<SubscriberId> owner = take(identity, claim);
      if (owner.isPresent()) {
        return Outcome.refused(Reason.CONFLICT, identity + " belongs to subscriber " + owner.get());
      }
    }
    // A swap holds the replaced SIM before it frees the IMSI, so this check cannot come too early.
    return requireNoReplacedSim(id, wanted);
  }

  /** Refuses an IMSI whose SIM another subscriber has replaced. */
  Outcome<Done> requireNoReplacedSim(SubscriberId id, List<Identity> wanted) {
    return needs(
            id,
            wanted.stream()
                .filter(Imsi.class::isInstance)
                .<Identity>map(imsi -> new ReplacedSim((Imsi) imsi))
                .toList())
        .stream()
        .filter(need -> need.owner() != null)
        .findFirst()
        .map(
            need ->
                Outcome.<Done>refused(
                    Reason.CONFLICT,
                    need.identity() + " of subscriber " + need.owner() + " stays out of service"))
        .orElse(Outcome.ok(Done.DONE));
  }

  Optional<SubscriberId> ownerOf(Identity identity) {
    return scheduler
        .await(directory.find(identity))
        .map(Claim::subscriber)
        .filter(claimant -> has(claimant, identity));
  }

  /** Finds out who else has each identity, and claims none. */
  List<DryRun.Need> needs(SubscriberId id, List<Identity> wanted) {
    List<Optional<Claim>> standing = scheduler.await(Futures.all(wanted, directory::find));
    return IntStream.range(0, wanted.size())
        .mapToObj(
            i ->
                new DryRun.Need(
                    wanted.get(i),
                    standing
                        .get(i)
                        .map(Claim::subscriber)
                        .filter(rival -> !rival.equals(id) && has(rival, wanted.get(i)))
                        .orElse(null)))
        .toList();
  }

  private boolean has(SubscriberId id, Identity identity) {
    return scheduler.await(saga.settle(id)).current().identities().contains(identity);
  }

  /** Gives the subscriber that is in the way, if one is. */
  private Optional<SubscriberId> take(Identity identity, Claim claim) {
    Backoff backoff = Backoff.within(Duration.ofSeconds(3), scheduler);
    while (true) {
      Claim standing = scheduler.await(directory.claim(identity, claim));
      if (standing.equals(claim)) {
        return Optional.empty();
      }
      boolean orphaned;
      if (standing.subscriber().equals(claim.subscriber())) {
        orphaned = standing.revision() < claim.revision();
      } else {
        Provisioning rival = scheduler.await(saga.settle(standing.subscriber()));
        if (rival.current().identities().contains(identity)) {
          return Optional.of(standing.subscriber());
        }
        orphaned = !rival.isChanging(identity);
      }
      // A claim can land after its change was undone. Nobody will release it, so it is taken over.
      if (orphaned && scheduler.await(directory.replace(identity, standing, claim))) {
        return Optional.empty();
      }
      if (!backoff.pause()) {
        return Optional.of(standing.subscriber());
      }
    }
  }
}
