package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Sim;
import io.shardhss.core.model.value.Immutable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The daily work with SIMs and numbers. Each operation is one change to one subscriber, and so is
 * made whole or not at all. Repeating one that was made changes nothing. Its methods block.
 */
public record SimOperations(Subscribers subscribers, Stock stock) {
  /** Creates a subscriber for a SIM in stock. The draft needs no keys. */
  public Outcome<SubscriberId> sell(
      Identity card, Optional<SubscriberId> id, Function<Imsi, Draft> draft, Author author) {
    return stock
        .open(card)
        .then(
            sim -> {
              SubscriberId buyer = id.orElse(new SubscriberId(sim.imsi().digits()));
              return subscribers
                  .revise(
                      buyer,
                      stored ->
                          stored.isPresent()
                              ? Outcome.refused(
                                  Reason.CONFLICT, "subscriber " + buyer + " exists already")
                              : Outcome.ok(draft.apply(sim.imsi()).with(sim)),
                      author)
                  .map(sold -> buyer);
            });
  }

  public Outcome<Revised> swap(SubscriberId id, Identity replaced, Identity card, Author author) {
    return subscribers.edit(
        id,
        profile -> {
          if (!profile.has(replaced)) {
            return profile.has(card)
                    && replaced instanceof Imsi imsi
                    && profile.replacedSims().contains(imsi)
                ? Outcome.ok(Draft.whole(profile))
                : Outcome.refused(
                    Reason.INVALID, "replaces: subscriber " + id + " has no SIM " + replaced);
          }
          PrivateUser old = profile.ownersOf(replaced).get(0);
          return old.imsi() == null
              ? Outcome.refused(Reason.CONFLICT, old.id() + " has no IMSI")
              : take(card).map(sim -> ProfileEdits.swap(profile, old, sim));
        },
        author);
  }

  public Outcome<Revised> addDevice(SubscriberId id, Identity card, Author author) {
    return subscribers.edit(
        id,
        profile ->
            profile.has(card)
                ? Outcome.ok(Draft.whole(profile))
                : take(card).then(sim -> ProfileEdits.addDevice(profile, sim)),
        author);
  }

  public Outcome<Revised> changeNumber(SubscriberId id, Msisdn old, Msisdn fresh, Author author) {
    return subscribers.edit(
        id,
        profile -> {
          if (profile.msisdns().contains(old)) {
            return Outcome.ok(ProfileEdits.changeNumber(profile, old, fresh));
          }
          return profile.msisdns().contains(fresh)
              ? Outcome.ok(Draft.whole(profile))
              : lacks(id, old);
        },
        author);
  }

  public Outcome<Revised> portOut(SubscriberId id, Msisdn number, Author author) {
    return subscribers.edit(
        id,
        profile ->
            profile.msisdns().contains(number)
                ? ProfileEdits.portOut(profile, number)
                : lacks(id, number),
        author);
  }

  /** Lets a replaced SIM be stocked or provisioned again. */
  public Outcome<Revised> release(SubscriberId id, Imsi replaced, Author author) {
    return subscribers.edit(
        id,
        profile ->
            profile.replacedSims().contains(replaced)
                ? Outcome.ok(
                    Draft.whole(
                        profile.withReplacedSims(
                            Immutable.minus(profile.replacedSims(), List.of(replaced)))))
                : Outcome.refused(
                    Reason.NOT_FOUND, "subscriber " + id + " has no replaced SIM " + replaced),
        author);
  }

  public Outcome<Revised> setSuspended(SubscriberId id, boolean suspended, Author author) {
    return subscribers.edit(
        id, profile -> Outcome.ok(Draft.whole(profile.withSuspended(suspended))), author);
  }

  /** A SIM that is missing is a fault of the request, whose subscriber exists. */
  private Outcome<Sim> take(Identity card) {
    return stock
        .open(card)
        .fold(
            Outcome::ok,
            refusal ->
                refusal.reason() == Reason.NOT_FOUND
                    ? Outcome.refused(Reason.INVALID, refusal.detail())
                    : refusal);
  }

  private static Outcome<Draft> lacks(SubscriberId id, Msisdn number) {
    return Outcome.refused(Reason.NOT_FOUND, "subscriber " + id + " has no number " + number);
  }
}
