package io.shardhss.diameter.swx;

import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.network.Non3gppAccess;
import io.shardhss.core.model.network.Probe;
import io.shardhss.core.model.network.SwxFeature;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.diameter.cx.CxAvps;
import io.shardhss.diameter.s6a.ApnAvps;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.FeatureLists;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Writes the values of SWx (§8.2.3). */
public final class SwxAvps {
  static final FeatureLists FEATURES =
      new FeatureLists(Stream.of(SwxFeature.values()).mapToLong(SwxFeature::mask).sum());

  private static final int END_USER_E164 = 0;
  private static final int SUBSCRIPTION_ALLOWED = 0;

  /** PMIP6_SUPPORTED and GTPv2_SUPPORTED, which authorise network-based mobility (§8.2.3.28). */
  private static final long MOBILITY = 1L << 40 | 1L << 46;

  // The bits of PPR-Flags.
  private static final int ACCESS_NETWORK_INFO_REQUEST = 1 << 1;
  private static final int TIME_ZONE_REQUEST = 1 << 2;
  private static final int PCSCF_RESTORATION_REQUEST = 1 << 3;

  private SwxAvps() {}

  /** Fills a PPR or an RTR. */
  public static void add(Avps request, Notification notification) {
    String imsi = notification.subscription().user().toString();
    if (notification.news() instanceof Datum.PacketData data) {
      add(FEATURES.offer(request.add(Attribute.USER_NAME, imsi), false), data);
    } else if (notification.news() instanceof Datum.Deregistered news) {
      CxAvps.add(request.add(Attribute.USER_NAME, imsi), news.dismissal());
    } else {
      ask(request, imsi, PCSCF_RESTORATION_REQUEST);
    }
  }

  /** Fills a PPR that only asks, and so has no data. */
  public static void ask(Avps request, Probe probe) {
    Set<Probe.Ask> asks = probe.asks();
    ask(
        request,
        probe.imsi().digits(),
        (asks.contains(Probe.Ask.LOCATION) ? ACCESS_NETWORK_INFO_REQUEST : 0)
            | (asks.contains(Probe.Ask.TIME_ZONE) ? TIME_ZONE_REQUEST : 0));
  }

  private static void ask(Avps request, String imsi, long flags) {
    FEATURES
        .offer(request.add(Attribute.USER_NAME, imsi), false)
        .add(Attribute.NON_3GPP_USER_DATA, new Avps())
        .add(Attribute.PPR_FLAGS, flags);
  }

  static Set<SwxFeature> shared(Avps request) {
    long bits = FEATURES.shared(request, 1);
    return Stream.of(SwxFeature.values())
        .filter(feature -> (bits & feature.mask()) != 0)
        .collect(Collectors.toSet());
  }

  /** §8.2.3.1. */
  static void add(Avps message, Datum.PacketData data) {
    Avps all = new Avps();
    Optional.ofNullable(data.msisdn())
        .ifPresent(
            number ->
                all.add(
                    Attribute.SUBSCRIPTION_ID,
                    new Avps()
                        .add(Attribute.SUBSCRIPTION_ID_TYPE, END_USER_E164)
                        .add(Attribute.SUBSCRIPTION_ID_DATA, number.digits())));
    all.add(Attribute.NON_3GPP_IP_ACCESS, SUBSCRIPTION_ALLOWED)
        .add(Attribute.NON_3GPP_IP_ACCESS_APN, data.barring() == null ? 0 : 1);
    LongStream.of(Non3gppAccess.WLAN, Non3gppAccess.VIRTUAL)
        .filter(type -> PacketService.Radio.of(type).filter(data.forbidden()::contains).isPresent())
        .forEach(type -> all.add(Attribute.RAT_TYPE, type));
    all.addUnsigned64(Attribute.MIP6_FEATURE_VECTOR, MOBILITY)
        .add(Attribute.AMBR, ApnAvps.of(data.ambr()))
        .add(Attribute.CONTEXT_IDENTIFIER, data.ids().get(0));
    message.add(Attribute.NON_3GPP_USER_DATA, ApnAvps.addAll(all, data));
  }
}
