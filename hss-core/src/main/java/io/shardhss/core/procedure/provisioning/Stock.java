package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.locating.keys.SimKeys;
import io.shardhss.core.locating.port.Directory;
import io.shardhss.core.locating.port.SimTable.SealedSim;
import io.shardhss.core.locating.saga.ProvisioningSaga;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.authentication.AkaAlgorithm;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Iccid;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.ReplacedSim;
import io.shardhss.core.model.profile.Sim;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.Page;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The SIMs that no subscriber has yet. A SIM leaves it at the instant at which a subscriber gets
 * its IMSI; the row is removed afterwards. Its methods block.
 */
public final class Stock {
  private final SimKeys keys;
  private final IdentityClaims claims;
  private final Scheduler scheduler;

  public Stock(SimKeys keys, Directory directory, ProvisioningSaga saga, Scheduler scheduler) {
    this.keys = keys;
    this.claims = new IdentityClaims(directory, saga, scheduler);
    this.scheduler = scheduler;
  }

  /** A card's name as people give it: an ICCID is longer than any IMSI. */
  public static Identity name(String digits) {
    return digits.length() > 15 ? new Iccid(digits) : new Imsi(digits);
  }

  /** By IMSI or ICCID. A SIM that a subscriber has is a conflict. */
  public Outcome<SealedSim> get(Identity name) {
    Optional<SealedSim> row =
        scheduler.await(
            name instanceof Iccid iccid
                ? keys.table().find(iccid)
                : keys.table().find((Imsi) name));
    return requireFree(row.<Identity>map(SealedSim::imsi).orElse(name))
        .then(free -> row.map(Outcome::ok).orElseGet(() -> absent(name)));
  }

  public Page<SealedSim> list(String after, int limit) {
    Page<SealedSim> page = scheduler.await(keys.table().page(after, limit));
    return new Page<>(
        page.items().stream().filter(row -> claims.ownerOf(row.imsi()).isEmpty()).toList(),
        page.next());
  }

  /** It is sealed with the keys. */
  public AkaAlgorithm algorithmOf(SealedSim row) {
    return scheduler
        .await(keys.open(row))
        .map(Sim::keys)
        .orElse(Credentials.NONE)
        .algorithmOrUsual();
  }

  public Outcome<PutResult> put(Sim sim) {
    return dryRun(sim)
        .map(
            effect -> {
              if (effect != PutResult.UNCHANGED) {
                scheduler.await(keys.put(sim, scheduler.now()));
              }
              return effect;
            });
  }

  public Outcome<PutResult> dryRun(Sim sim) {
    return requireFree(sim.imsi())
        .then(free -> requireOwnIccid(sim))
        .map(
            own ->
                scheduler
                    .await(keys.open(sim.imsi()))
                    .map(stored -> stored.equals(sim) ? PutResult.UNCHANGED : PutResult.REPLACED)
                    .orElse(PutResult.CREATED));
  }

  public Outcome<Done> delete(Identity name) {
    return get(name).map(row -> scheduler.await(keys.remove(row)));
  }

  /** With its keys. */
  Outcome<Sim> open(Identity name) {
    return get(name)
        .then(
            row ->
                scheduler
                    .await(keys.open(row.imsi()))
                    .map(Outcome::ok)
                    .orElseGet(() -> absent(name)));
  }

  private Outcome<Done> requireOwnIccid(Sim sim) {
    Iccid iccid = sim.iccid();
    return iccid == null
        ? Outcome.ok(Done.DONE)
        : scheduler
            .await(keys.table().find(iccid))
            .filter(other -> !other.imsi().equals(sim.imsi()))
            .map(
                other ->
                    Outcome.<Done>refused(
                        Reason.CONFLICT, "ICCID " + iccid + " belongs to SIM " + other.imsi()))
            .orElseGet(() -> requireFree(iccid));
  }

  private Outcome<Done> requireFree(Identity name) {
    return Stream.concat(
            Stream.of(name),
            name instanceof Imsi imsi ? Stream.of(new ReplacedSim(imsi)) : Stream.empty())
        .flatMap(
            held ->
                claims.ownerOf(held).stream()
                    .map(
                        owner ->
                            Outcome.<Done>refused(
                                Reason.CONFLICT, held + " belongs to subscriber " + owner)))
        .findFirst()
        .orElse(Outcome.ok(Done.DONE));
  }

  private static <T> Outcome<T> absent(Identity name) {
    return Outcome.refused(Reason.NOT_FOUND, "there is no SIM " + name + " in stock");
  }
}
