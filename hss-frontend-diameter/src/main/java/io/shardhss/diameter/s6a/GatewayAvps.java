package io.shardhss.diameter.s6a;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.util.NetUtil;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.packet.Device;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.settings.AddressRange;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.PdnGateway;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and writes the identity of a PDN gateway (§7.3.45). */
public final class GatewayAvps {
  private static final int DYNAMIC = 1;
  private static final int FAMILY_BYTES = 2;

  private GatewayAvps() {}

  /** The one that a NOR, an Active-APN or a Specific-APN-Info names. */
  public static Optional<PdnGateway> read(Avps holder) {
    String network =
        holder
            .find(Attribute.VISITED_NETWORK_IDENTIFIER)
            .map(AvpField::text)
            .filter(name -> !name.isEmpty())
            .orElse(null);
    return holder
        .find(Attribute.MIP6_AGENT_INFO)
        .map(field -> field.read(info -> read(info.group(), network)));
  }

  /** The APN that such a holder names, or else the one that has its Context-Identifier. */
  public static Optional<ApnName> apn(Avps holder, Settings settings) {
    return holder
        .find(Attribute.SERVICE_SELECTION)
        .map(name -> name.as(ApnName::new))
        .or(
            () ->
                holder
                    .find(Attribute.CONTEXT_IDENTIFIER)
                    .flatMap(
                        id ->
                            settings.apns().entrySet().stream()
                                .filter(apn -> apn.getValue().context() == id.number())
                                .map(Map.Entry::getKey)
                                .findFirst()));
  }

  /** The same for a request, which is rejected if no APN has its Context-Identifier. */
  static Optional<ApnName> requestedApn(Avps request, Imsi imsi, Settings settings) {
    Optional<ApnName> apn = apn(request, settings);
    if (apn.isEmpty() && request.find(Attribute.CONTEXT_IDENTIFIER).isPresent()) {
      throw new RejectedException(
          Result.UNABLE_TO_COMPLY, imsi + " has no APN with that Context-Identifier");
    }
    return apn;
  }

  /** The gateway of an emergency call is not kept, and must not pass for that of an APN. */
  public static boolean isForEmergency(Avps request) {
    return request.find(Attribute.EMERGENCY_SERVICES).filter(flags -> flags.has(0)).isPresent();
  }

  /** Those of a ULR's active APNs, unless it lists none (§7.3.127). */
  static @Nullable Map<ApnName, PdnGateway> active(Avps request, Settings settings) {
    List<AvpField> listed = request.all(Attribute.ACTIVE_APN);
    Map<ApnName, PdnGateway> all = new HashMap<>();
    listed.stream()
        .map(AvpField::group)
        .flatMap(
            active ->
                Stream.concat(
                    Stream.of(active),
                    active.all(Attribute.SPECIFIC_APN_INFO).stream().map(AvpField::group)))
        .forEach(
            holder ->
                apn(holder, settings)
                    .filter(apn -> !apn.isWildcard())
                    .ifPresent(apn -> read(holder).ifPresent(gateway -> all.put(apn, gateway))));
    if (all.size() > Device.MAX_GATEWAYS) {
      throw new RejectedException(
          Result.UNABLE_TO_COMPLY,
          "a user may have at most " + Device.MAX_GATEWAYS + " PDN gateways");
    }
    return listed.isEmpty() ? null : Map.copyOf(all);
  }

  /** Adds to an APN-Configuration its own gateway, or to the wildcard's those of all other APNs. */
  static void addTo(Avps configuration, ApnName apn, Datum.PacketData data) {
    Optional.ofNullable(data.gateways().get(apn))
        .ifPresent(
            gateway -> add(configuration, gateway).add(Attribute.PDN_GW_ALLOCATION_TYPE, DYNAMIC));
    if (apn.isWildcard()) {
      data.gateways()
          .forEach(
              (name, gateway) -> {
                if (data.contexts().stream().noneMatch(context -> context.name().equals(name))) {
                  configuration.add(
                      Attribute.SPECIFIC_APN_INFO,
                      add(new Avps().add(Attribute.SERVICE_SELECTION, name.name()), gateway));
                }
              });
    }
  }

  private static PdnGateway read(Avps info, @Nullable String network) {
    Optional<Avps> name = info.find(Attribute.MIP_HOME_AGENT_HOST).map(AvpField::group);
    return new PdnGateway(
        info.all(Attribute.MIP_HOME_AGENT_ADDRESS).stream().map(GatewayAvps::address).toList(),
        name.map(group -> group.one(Attribute.DESTINATION_HOST).as(HostName::new)).orElse(null),
        name.map(group -> group.one(Attribute.DESTINATION_REALM).as(HostName::new)).orElse(null),
        network);
  }

  private static AddressRange address(AvpField field) {
    byte[] bytes = field.bytes();
    int length = bytes.length - FAMILY_BYTES;
    if (length != 4 && length != 16) {
      throw field.invalid("it is no IP address");
    }
    return AddressRange.parse(NetUtil.bytesToIpAddress(bytes, FAMILY_BYTES, length));
  }

  /** On S6a the network has no M bit (table 7.3.1/2). */
  private static Avps add(Avps holder, PdnGateway gateway) {
    Avps info = new Avps();
    gateway
        .addresses()
        .forEach(address -> info.addAddress(Attribute.MIP_HOME_AGENT_ADDRESS, address.bytes()));
    if (gateway.host() != null && gateway.realm() != null) {
      info.add(
          Attribute.MIP_HOME_AGENT_HOST,
          new Avps()
              .add(Attribute.DESTINATION_REALM, gateway.realm().name())
              .add(Attribute.DESTINATION_HOST, gateway.host().name()));
    }
    holder.add(Attribute.MIP6_AGENT_INFO, info);
    return gateway.network() == null
        ? holder
        : holder.add(
            Attribute.VISITED_NETWORK_IDENTIFIER, gateway.network().getBytes(UTF_8), false);
  }
}
