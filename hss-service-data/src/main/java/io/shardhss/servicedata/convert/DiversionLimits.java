package io.shardhss.servicedata.convert;

import static io.shardhss.servicedata.schema.MmtelServices.CDIV;
import static io.shardhss.servicedata.schema.MmtelServices.MAX_DIVERSIONS;
import static io.shardhss.servicedata.schema.MmtelServices.NO_REPLY_TIMER;
import static io.shardhss.servicedata.schema.MmtelServices.USER_NO_REPLY_TIMER;

import io.shardhss.servicedata.binary.Mmtel;
import io.shardhss.servicedata.schema.MmtelServices;
import io.shardhss.servicedata.value.Service;
import io.shardhss.servicedata.xml.Part;

/** What diversion has besides its rules, where the options differ. */
final class DiversionLimits implements Mapping.OfMmtel {
  private static final int SHORTEST_USER_TIMER = 5;

  @Override
  public Part write(Mmtel mmtel, Part xml) {
    int timer = mmtel.get(Mmtel.NO_REPLY_TIMER);
    Part written =
        xml.with(NO_REPLY_TIMER, timer)
            .with(MAX_DIVERSIONS, mmtel.get(Mmtel.MAX_DIVERSIONS))
            .with(CDIV.user().active(), isActive(xml) || mmtel.isInForce(Service.CD));
    return MmtelServices.withBufferTimer(
        timer < SHORTEST_USER_TIMER ? written : written.with(USER_NO_REPLY_TIMER, timer));
  }

  /** The user's timer wins. Deflection has no rule: it comes with the whole service. */
  @Override
  public Mmtel read(Part xml, Mmtel mmtel) {
    boolean authorized = xml.find(CDIV.operator().authorized()).orElse(false);
    int timer =
        xml.find(USER_NO_REPLY_TIMER)
            .or(() -> xml.find(NO_REPLY_TIMER))
            .orElse(mmtel.get(Mmtel.NO_REPLY_TIMER));
    int diversions = xml.find(MAX_DIVERSIONS).orElse(mmtel.get(Mmtel.MAX_DIVERSIONS));
    return Mapping.set(mmtel, Service.CD, authorized, authorized && isActive(xml))
        .with(Mmtel.NO_REPLY_TIMER, timer)
        .with(Mmtel.MAX_DIVERSIONS, Math.min(diversions, 0xffff));
  }

  private static boolean isActive(Part xml) {
    return xml.find(CDIV.user().active()).orElse(false);
  }
}
