package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.entity.subscriber.provisioning.Provisioned;
import io.shardhss.core.locating.keys.SimKeys;
import io.shardhss.core.locating.port.Vault;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Iccid;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Immutable;
import java.util.Map;

/** Works out what a draft changes, given the stored keys and the stock. Its methods block. */
record Planner(SimKeys stock, Vault vault, Scheduler scheduler) {
  /** An IMSI that is new to the subscriber brings its keys along, if it is in stock. */
  Outcome<Plan> plan(SubscriberId id, Provisioned current, Draft given) {
    Draft draft = given;
    for (Imsi imsi : Immutable.minus(given.profile().imsis(), current.imsis())) {
      draft = scheduler.await(stock.open(imsi)).map(draft::with).orElse(draft);
    }
    return Plan.of(draft, current, credentials(id, current))
        .then(plan -> requireOwnIccids(plan, current));
  }

  Map<PrivateIdentity, Credentials> credentials(SubscriberId id, Provisioned current) {
    return current.secrets() == null
        ? Map.of()
        : scheduler.await(vault.open(id, current.secrets()));
  }

  /** An ICCID that is in stock goes only with its own IMSI. */
  private Outcome<Plan> requireOwnIccids(Plan plan, Provisioned current) {
    return Immutable.minus(plan.identities(), current.identities()).stream()
        .filter(Iccid.class::isInstance)
        .flatMap(iccid -> scheduler.await(stock.table().find((Iccid) iccid)).stream())
        .filter(sim -> !plan.identities().contains(sim.imsi()))
        .findFirst()
        .map(
            sim ->
                Outcome.<Plan>refused(
                    Reason.CONFLICT,
                    "ICCID " + sim.iccid() + " belongs to SIM " + sim.imsi() + " in stock"))
        .orElse(Outcome.ok(plan));
  }
}
