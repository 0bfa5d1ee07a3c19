package io.shardhss.servicedata.binary;

import static io.shardhss.servicedata.value.Service.CD;
import static io.shardhss.servicedata.value.Service.CFB;
import static io.shardhss.servicedata.value.Service.CFNL;
import static io.shardhss.servicedata.value.Service.CFNR;
import static io.shardhss.servicedata.value.Service.CFNRC;
import static io.shardhss.servicedata.value.Service.CFU;

import io.shardhss.servicedata.value.Choice;
import io.shardhss.servicedata.value.Flag;
import io.shardhss.servicedata.value.Options.Mode;
import io.shardhss.servicedata.value.Options.OnInvocation;
import io.shardhss.servicedata.value.Options.OnRejection;
import io.shardhss.servicedata.value.Options.Presentation;
import io.shardhss.servicedata.value.Options.Restriction;
import io.shardhss.servicedata.value.Options.Reveal;
import io.shardhss.servicedata.value.PerService;
import io.shardhss.servicedata.value.Range;
import io.shardhss.servicedata.value.Service;
import io.shardhss.servicedata.value.Type;
import java.util.List;

/** Dataset 1, MMTEL-PSTN-ISDN-CS (§6.4.2). */
public final class Mmtel extends KnownDataset<Mmtel> {
  static final int IDENTIFIER = 1;
  static final Layout<Mmtel> LAYOUT = new Layout<>(HEADER, 124, Mmtel::new);

  /** In the order of their parameters, which take eight bytes each from byte 32. */
  private static final List<Service> DIVERSIONS = List.of(CFU, CFB, CFNR, CFNRC, CFNL, CD);

  private static final List<Service> FORWARDINGS = List.of(CFU, CFB, CFNR, CFNRC, CFNL);

  // §6.4.2.3 and §6.4.2.4. Bit 0 is the last of the 64, so those in use lie in the second tuple.
  public static final PerService<Field<Mmtel, Boolean>> AUTHORIZED = services("authorized", 8);
  public static final PerService<Field<Mmtel, Boolean>> ACTIVATED = services("activated", 16);

  // §6.4.2.5
  public static final Field<Mmtel, Mode> OIR_MODE =
      LAYOUT.choice("oir.mode", 28, 31, Mode.PERMANENT);
  public static final Field<Mmtel, Presentation> OIR_DEFAULT =
      LAYOUT.choice("oir.defaultBehaviour", 28, 29, Presentation.PRESENTATION_RESTRICTED);
  public static final Field<Mmtel, Restriction> OIR_RESTRICTION =
      LAYOUT.choice("oir.restriction", 28, 27, Restriction.ONLY_IDENTITY);
  public static final Field<Mmtel, Boolean> OIP_OVERRIDE =
      LAYOUT.flag("oip.restrictionOverride", 28, 25, 24, false);
  public static final Field<Mmtel, Mode> TIR_MODE =
      LAYOUT.choice("tir.mode", 28, 23, Mode.PERMANENT);
  public static final Field<Mmtel, Presentation> TIR_DEFAULT =
      LAYOUT.choice("tir.defaultBehaviour", 28, 21, Presentation.PRESENTATION_RESTRICTED);
  public static final Field<Mmtel, Boolean> TIP_OVERRIDE =
      LAYOUT.flag("tip.restrictionOverride", 28, 19, 18, false);
  public static final Field<Mmtel, Mode> MCID_MODE =
      LAYOUT.choice("mcid.mode", 28, 15, Mode.PERMANENT);

  // §6.4.2.6 to §6.4.2.11
  public static final PerService<Field<Mmtel, String>> TARGET =
      PerService.each(
          FORWARDINGS, service -> LAYOUT.text(service.key() + ".target", parameters(service) + 4));
  public static final Field<Mmtel, Integer> NO_REPLY_TIMER =
      LAYOUT.bits("cfnr.noReplyTimer", 48, 31, 16, new Range(0, 180), 20);

  // §6.4.2.12 (a) to (f), with the defaults of §6.1.2.7.1
  public static final PerService<Field<Mmtel, Boolean>> NOTIFY_SERVED_USER =
      option("notifyServedUser", 15, Flag.BOOLEAN, false, List.of(CFU, CFB, CFNR, CFNRC));
  public static final PerService<Field<Mmtel, Boolean>> NOTIFY_CALLER =
      option("notifyCaller", 13, Flag.BOOLEAN, true, DIVERSIONS);
  public static final PerService<Field<Mmtel, Reveal>> REVEAL_TARGET_TO_CALLER =
      reveal("revealTargetToCaller", 11);
  public static final PerService<Field<Mmtel, Boolean>> REMIND_SERVED_USER =
      option("remindServedUser", 9, Flag.BOOLEAN, false, FORWARDINGS);
  public static final PerService<Field<Mmtel, Reveal>> REVEAL_SERVED_USER_TO_TARGET =
      reveal("revealServedUserToTarget", 7);
  public static final PerService<Field<Mmtel, Reveal>> REVEAL_SERVED_USER_TO_CALLER =
      reveal("revealServedUserToCaller", 5);

  // §6.4.2.12A
  public static final Field<Mmtel, OnInvocation> ON_INVOCATION =
      LAYOUT.choice(
          "cdiv.onInvocation", 80, 31, OnInvocation.CLEAR_COMMUNICATION_ON_INVOCATION_OF_DIVERSION);
  public static final Field<Mmtel, OnRejection> ON_REJECTION =
      LAYOUT.choice("cdiv.onRejection", 80, 29, OnRejection.NO_ACTION_AT_DIVERTING_USER);
  public static final Field<Mmtel, Integer> MAX_DIVERSIONS =
      LAYOUT.bits("cdiv.maxDiversions", 80, 15, 0, new Range(0, 0xffff), 5);
  public static final Field<Mmtel, Integer> INDICATION_TIMER =
      LAYOUT.bits("cdiv.indicationTimer", 84, 31, 16, new Range(0, 60), 0);

  // §6.4.2.13
  public static final Field<Mmtel, Boolean> CW_NOTIFY_CALLER =
      LAYOUT.flag("cw.notifyCaller", 88, 31, 30, false);

  /** No service is authorized. A diversion may happen five times, and after 20 s of ringing. */
  public static final Mmtel BLANK = LAYOUT.blank();

  private Mmtel(State<Mmtel> state) {
    super(IDENTIFIER, state);
  }

  /** Whether a service is both authorized and activated. */
  public boolean isInForce(Service service) {
    return get(AUTHORIZED.of(service)) && get(ACTIVATED.of(service));
  }

  private static PerService<Field<Mmtel, Boolean>> services(String name, int tuple) {
    return PerService.each(
        List.of(Service.values()),
        service ->
            LAYOUT.flag(service.key() + "." + name, tuple, service.bit(), service.bit(), false));
  }

  private static PerService<Field<Mmtel, Reveal>> reveal(String name, int high) {
    return option(name, high, Choice.named(Reveal.class), Reveal.YES, DIVERSIONS);
  }

  /** For the other services its two bits count as reserved. */
  private static <T> PerService<Field<Mmtel, T>> option(
      String name, int high, Type.Coded<T> type, T initial, List<Service> services) {
    return PerService.each(
        services,
        service ->
            LAYOUT.bits(
                service.key() + "." + name, parameters(service), high, high - 1, type, initial));
  }

  private static int parameters(Service diversion) {
    return 32 + 8 * DIVERSIONS.indexOf(diversion);
  }
}
