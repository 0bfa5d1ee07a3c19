package io.shardhss.diameter.s6a;

import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.model.authentication.AuthVector;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.Probe;
import io.shardhss.core.procedure.s6a.S6a;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.Tbcd;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;

/** Writes the values of S6a (§7.3). */
public final class S6aAvps {
  private static final HexFormat HEX = HexFormat.of();

  private static final int PACKET_AND_CIRCUIT = 0;
  private static final int ONLY_PACKET = 2;
  private static final int PCSCF_RESTORATION_REQUEST = 1 << 8;

  private S6aAvps() {}

  /** Fills an IDR, a DSR or a CLR. */
  public static void add(Avps request, Notification notification) {
    Datum news = notification.news();
    String imsi = notification.subscription().user().toString();
    if (news instanceof Datum.PacketData data) {
      add(S6aFeatures.offer(request.add(Attribute.USER_NAME, imsi)), data);
    } else if (news instanceof Datum.Amended amended) {
      add(S6aFeatures.offer(request.add(Attribute.USER_NAME, imsi)), amended.data());
    } else if (news instanceof Datum.PcscfFailed) {
      ask(request, imsi, PCSCF_RESTORATION_REQUEST);
    } else if (news instanceof Datum.Cancelled cancelled) {
      request
          .add(Attribute.USER_NAME, imsi)
          .add(Attribute.CANCELLATION_TYPE, cancelled.reason())
          .add(Attribute.CLR_FLAGS, cancelled.domain() == Domain.EPS ? 1 : 0);
    } else if (news instanceof Datum.Withdrawn parts) {
      // The bits are those of §7.3.25.
      S6aFeatures.offer(request)
          .add(Attribute.USER_NAME, imsi)
          .add(
              Attribute.DSR_FLAGS,
              (parts.contexts().isEmpty() ? 0 : 1 << 3)
                  | (parts.stnSr() ? 1 << 4 : 0)
                  | (parts.timer() ? 1 << 14 : 0)
                  | (parts.msisdn() ? 1 << 23 : 0));
      parts.contexts().forEach(id -> request.add(Attribute.CONTEXT_IDENTIFIER, id));
    } else {
      ask(request, imsi, Set.of(Probe.Ask.REACHABILITY));
    }
  }

  /** Fills an IDR that only asks, and so has no data. */
  public static void ask(Avps request, String imsi, Set<Probe.Ask> asks) {
    ask(request, imsi, asks.stream().mapToLong(Probe.Ask::mask).sum());
  }

  private static void ask(Avps request, String imsi, long flags) {
    S6aFeatures.offer(request.add(Attribute.USER_NAME, imsi))
        .add(Attribute.SUBSCRIPTION_DATA, new Avps())
        .add(Attribute.IDR_FLAGS, flags);
  }

  /** §7.3.128. No user has GPRS subscription data. */
  static void diagnose(Avps answer, Reason reason) {
    int value =
        switch (reason) {
          case UNKNOWN_EPS_SUBSCRIPTION -> 1;
          case ODB_ALL_APN -> 2;
          case ODB_HPLMN_APN -> 3;
          case ODB_VPLMN_APN -> 4;
          default -> -1;
        };
    if (value >= 0) {
      answer.add(Attribute.ERROR_DIAGNOSTIC, value);
    }
  }

  static void add(Avps answer, S6a.Granted granted, Plmn network) {
    Avps info = new Avps();
    for (int i = 0; i < granted.eutran().size(); i++) {
      AuthVector vector = granted.eutran().get(i);
      info.add(
          Attribute.E_UTRAN_VECTOR,
          of(i, vector).add(Attribute.KASME, HEX.parseHex(vector.kasme(network))));
    }
    for (int i = 0; i < granted.utran().size(); i++) {
      AuthVector vector = granted.utran().get(i);
      info.add(
          Attribute.UTRAN_VECTOR,
          of(i, vector)
              .add(Attribute.CONFIDENTIALITY_KEY, HEX.parseHex(vector.ck()))
              .add(Attribute.INTEGRITY_KEY, HEX.parseHex(vector.ik())));
    }
    answer.add(Attribute.AUTHENTICATION_INFO, info);
  }

  static void add(Avps message, Datum.PacketData data) {
    Avps all = new Avps().add(Attribute.SUBSCRIBER_STATUS, data.barring() == null ? 0 : 1);
    Optional.ofNullable(data.msisdn())
        .ifPresent(number -> all.add(Attribute.MSISDN, Tbcd.of(number)));
    Optional.ofNullable(data.stnSr())
        .ifPresent(number -> all.add(Attribute.STN_SR, Tbcd.of(number)));
    all.add(Attribute.NETWORK_ACCESS_MODE, data.packetOnly() ? ONLY_PACKET : PACKET_AND_CIRCUIT);
    Optional.ofNullable(data.barring())
        .ifPresent(barring -> all.addBits(Attribute.OPERATOR_DETERMINED_BARRING, Set.of(barring)));
    all.addBits(Attribute.ACCESS_RESTRICTION_DATA, data.forbidden())
        .add(Attribute.AMBR, ApnAvps.of(data.ambr()));
    if (!data.contexts().isEmpty()) {
      all.add(Attribute.APN_CONFIGURATION_PROFILE, apns(data));
    }
    Optional.ofNullable(data.periodicTauTimer())
        .ifPresent(seconds -> all.add(Attribute.SUBSCRIBED_PERIODIC_RAU_TAU_TIMER, seconds));
    message.add(Attribute.SUBSCRIPTION_DATA, all);
  }

  private static Avps apns(Datum.PacketData data) {
    Avps profile =
        new Avps()
            .add(Attribute.CONTEXT_IDENTIFIER, data.ids().get(0))
            .add(Attribute.ALL_APN_CONFIGURATIONS_INCLUDED_INDICATOR, 0);
    return ApnAvps.addAll(profile, data);
  }

  private static Avps of(int index, AuthVector vector) {
    return new Avps()
        .add(Attribute.ITEM_NUMBER, index + 1L)
        .add(Attribute.RAND, HEX.parseHex(vector.rand()))
        .add(Attribute.XRES, HEX.parseHex(vector.xres()))
        .add(Attribute.AUTN, HEX.parseHex(vector.autn()));
  }
}
