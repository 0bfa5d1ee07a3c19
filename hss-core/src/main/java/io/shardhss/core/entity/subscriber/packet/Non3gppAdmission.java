package io.shardhss.core.entity.subscriber.packet;

import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.network.Non3gppAccess;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.profile.PacketService.Radio;
import io.shardhss.core.model.value.Done;
import java.util.List;

/** Whether a device may use a non-3GPP access (TS 29.273 §8.1.2.1.2, steps 2 to 6). */
public final class Non3gppAdmission {
  private Non3gppAdmission() {}

  public static Outcome<Done> check(PacketService service, Non3gppAccess access, Imsi imsi) {
    if (!service.non3gppAccess()) {
      return Outcome.refused(Reason.NO_NON_3GPP_SUBSCRIPTION, imsi + " has no non3gppAccess");
    }
    List<Plmn> visitedPlmns = service.visitedPlmns();
    if (visitedPlmns != null && access.isRoaming() && !access.isInAny(visitedPlmns, imsi)) {
      return Outcome.refused(
          Reason.ROAMING_NOT_ALLOWED, imsi + " may not roam in " + access.visitedNetwork());
    }
    if (Radio.of(access.ratType()).filter(service.forbiddenAccess()::contains).isPresent()) {
      return Outcome.refused(
          Reason.RAT_TYPE_NOT_ALLOWED, imsi + " may not use RAT-Type " + access.ratType());
    }
    Boolean trusted = access.trusted();
    if (trusted != null
        && service
            .forbiddenAccess()
            .contains(trusted ? Radio.TRUSTED_NON_3GPP : Radio.UNTRUSTED_NON_3GPP)) {
      return trusted
          ? Outcome.refused(
              Reason.TRUSTED_ACCESS_NOT_ALLOWED, imsi + " may not use a trusted access")
          : Outcome.refused(
              Reason.UNTRUSTED_ACCESS_NOT_ALLOWED, imsi + " may not use an untrusted access");
    }
    return Outcome.ok(Done.DONE);
  }
}
