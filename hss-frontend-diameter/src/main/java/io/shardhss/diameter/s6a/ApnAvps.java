package io.shardhss.diameter.s6a;

import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.BitRates;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;

/** Writes APN-Configuration and AMBR (§7.3.35, §7.3.41), which SWx takes over from S6a. */
public final class ApnAvps {
  private static final long MAX_WORD = BitRates.MAX_UNEXTENDED;

  private ApnAvps() {}

  /** Adds the configuration of each APN, with its gateway. */
  public static Avps addAll(Avps holder, Datum.PacketData data) {
    for (Datum.PacketData.Context context : data.contexts()) {
      Avps configuration = of(context);
      GatewayAvps.addTo(configuration, context.name(), data);
      holder.add(Attribute.APN_CONFIGURATION, configuration);
    }
    return holder;
  }

  /** For pre-emption, 0 is enabled. */
  private static Avps of(Datum.PacketData.Context context) {
    Apn apn = context.apn();
    Avps priority =
        new Avps()
            .add(Attribute.PRIORITY_LEVEL, apn.priority())
            .add(Attribute.PRE_EMPTION_CAPABILITY, apn.mayPreempt() ? 0 : 1)
            .add(Attribute.PRE_EMPTION_VULNERABILITY, apn.preemptible() ? 0 : 1);
    Avps configuration = new Avps().add(Attribute.CONTEXT_IDENTIFIER, context.id());
    context
        .addresses()
        .forEach(
            address ->
                configuration.addAddress(Attribute.SERVED_PARTY_IP_ADDRESS, address.bytes()));
    return configuration
        .add(Attribute.PDN_TYPE, apn.addressType())
        .add(Attribute.SERVICE_SELECTION, context.name().name())
        .add(
            Attribute.EPS_SUBSCRIBED_QOS_PROFILE,
            new Avps()
                .add(Attribute.QOS_CLASS_IDENTIFIER, apn.qci())
                .add(Attribute.ALLOCATION_RETENTION_PRIORITY, priority))
        .add(Attribute.AMBR, of(apn.ambr()));
  }

  /** A rate beyond 32 bits goes in kbit/s, beside the largest that fits. */
  public static Avps of(BitRates rates) {
    Avps ambr =
        new Avps()
            .add(Attribute.MAX_REQUESTED_BANDWIDTH_UL, Math.min(rates.uplink(), MAX_WORD))
            .add(Attribute.MAX_REQUESTED_BANDWIDTH_DL, Math.min(rates.downlink(), MAX_WORD));
    if (rates.uplink() > MAX_WORD) {
      ambr.add(Attribute.EXTENDED_MAX_REQUESTED_BW_UL, rates.uplink() / 1000);
    }
    if (rates.downlink() > MAX_WORD) {
      ambr.add(Attribute.EXTENDED_MAX_REQUESTED_BW_DL, rates.downlink() / 1000);
    }
    return ambr;
  }
}
