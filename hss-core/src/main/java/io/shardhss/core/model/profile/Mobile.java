package io.shardhss.core.model.profile;

import io.shardhss.core.model.identity.ExternalIdentifier;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.value.Checks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is provisioned for the device behind a private identity.
 *
 * @param msisdns those of the subscriber's numbers that are its own, the basic one first
 * @param stnSr present when it has a subscription to SRVCC
 * @param ipSmGw the preconfigured gateway for short messages
 */
public record Mobile(
    List<Msisdn> msisdns,
    List<ExternalIdentifier> externalIdentifiers,
    @Nullable Msisdn stnSr,
    @Nullable Msisdn ipSmGw,
    @Nullable Msisdn serviceCentre,
    @Nullable ReferenceLocation referenceLocation,
    @Nullable String traceInfo) {
  public static final Mobile PLAIN = new Mobile(List.of(), List.of(), null, null, null, null, null);

  public Mobile {
    msisdns = List.copyOf(msisdns);
    Checks.distinct("msisdns", msisdns.stream());
    externalIdentifiers = Checks.atMost(16, "externalIdentifiers", externalIdentifiers);
    if (traceInfo != null) {
      Checks.text("serviceLevelTraceInfo", traceInfo, Privileges.MAX_TRACE_INFO);
    }
  }

  public Mobile withNumbers(List<Msisdn> numbers) {
    return new Mobile(
        numbers, externalIdentifiers, stnSr, ipSmGw, serviceCentre, referenceLocation, traceInfo);
  }
}
