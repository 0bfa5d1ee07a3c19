package io.shardhss.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.settings.AddressRange;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.BitRates;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.procedure.s6a.ResetRequest;
import io.shardhss.servicedata.value.Choice;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** APNs, and what a private identity may do in the packet core. */
public final class PacketJson {
  private enum NetworkAccess {
    PACKET_AND_CIRCUIT,
    PACKET
  }

  private PacketJson() {}

  public static Apn apn(Json body) {
    body.only("qci", "priority", "mayPreempt", "preemptible", "ambr", "addressType");
    return new Apn(
        body.get("qci").number(),
        body.find("priority").map(Json::number).orElse(Apn.LOWEST_PRIORITY),
        body.flag("mayPreempt"),
        body.find("preemptible").map(Json::truth).orElse(true),
        body.find("ambr").map(PacketJson::rates).orElse(BitRates.USUAL),
        body.find("addressType")
            .map(type -> type.chosen(Apn.AddressType.values()))
            .orElse(Apn.AddressType.IPV4V6));
  }

  /** What is as usual is left out. */
  public static ObjectNode of(Apn.Numbered numbered) {
    Apn apn = numbered.apn();
    ObjectNode json = Json.object().put("qci", apn.qci());
    Json.put(json, "priority", apn.priority() == Apn.LOWEST_PRIORITY ? null : apn.priority());
    Json.putFlag(json, "mayPreempt", apn.mayPreempt());
    Json.put(json, "preemptible", apn.preemptible() ? null : false);
    put(json, apn.ambr().equals(BitRates.USUAL) ? null : apn.ambr());
    Json.put(
        json,
        "addressType",
        apn.addressType() == Apn.AddressType.IPV4V6 ? null : Choice.name(apn.addressType()));
    return json;
  }

  /** An empty body resets all users at all MMEs. */
  public static ResetRequest.Begin reset(Json body) {
    if (!body.tree().isMissingNode()) {
      body.only("peers", "imsiPrefixes");
    }
    return new ResetRequest.Begin(
        body.list("peers", name -> name.as(HostName::new)), body.list("imsiPrefixes", Json::text));
  }

  public static ObjectNode peers(List<HostName> peers) {
    ObjectNode json = Json.object();
    peers.stream().map(HostName::name).sorted().forEach(json.putArray("peers")::add);
    return json;
  }

  static PacketService service(Json user) {
    Map<ApnName, List<AddressRange>> addresses = new HashMap<>();
    user.list("staticAddresses", PacketJson::address)
        .forEach(
            pair -> addresses.merge(pair.getKey(), List.of(pair.getValue()), Immutable::concat));
    return new PacketService(
        user.list("apns", name -> name.as(ApnName::new)),
        user.optional("ambr", PacketJson::rates),
        addresses,
        Set.copyOf(
            user.list("forbiddenAccess", radio -> radio.chosen(PacketService.Radio.values()))),
        user.optional("barring", kind -> kind.chosen(PacketService.Barring.values())),
        user.optional(
            "visitedPlmns", given -> user.list("visitedPlmns", code -> code.as(Plmn::new))),
        user.find("networkAccess")
            .map(mode -> mode.chosen(NetworkAccess.values()))
            .equals(Optional.of(NetworkAccess.PACKET)),
        user.optional("periodicTauTimer", Json::number),
        user.flag("non3gppAccess"));
  }

  static void put(ObjectNode user, PacketService service) {
    Json.putAll(user, "apns", service.apns(), ApnName::name);
    put(user, service.ambr());
    Json.putAll(
        user,
        "staticAddresses",
        service.apns().stream()
            .flatMap(
                apn ->
                    service.staticAddresses().getOrDefault(apn, List.of()).stream()
                        .map(
                            address ->
                                Json.object()
                                    .put("apn", apn.name())
                                    .put("address", address.toString())))
            .toList(),
        pair -> pair);
    Json.putAll(
        user,
        "forbiddenAccess",
        service.forbiddenAccess().stream().sorted().toList(),
        Choice::name);
    Json.put(user, "barring", service.barring() == null ? null : Choice.name(service.barring()));
    Json.put(
        user, "networkAccess", service.packetOnly() ? Choice.name(NetworkAccess.PACKET) : null);
    Json.put(user, "periodicTauTimer", service.periodicTauTimer());
    Json.putFlag(user, "non3gppAccess", service.non3gppAccess());
    if (service.visitedPlmns() != null) {
      service.visitedPlmns().stream().map(Plmn::digits).forEach(user.putArray("visitedPlmns")::add);
    }
  }

  private static Map.Entry<ApnName, AddressRange> address(Json json) {
    json.only("apn", "address");
    return Map.entry(json.get("apn").as(ApnName::new), json.get("address").as(AddressRange::parse));
  }

  private static BitRates rates(Json json) {
    json.only("uplink", "downlink");
    return json.make(
        () ->
            BitRates.of(
                json.optional("uplink", Json::longNumber),
                json.optional("downlink", Json::longNumber)));
  }

  private static void put(ObjectNode json, @Nullable BitRates rates) {
    if (rates != null) {
      json.putObject("ambr").put("uplink", rates.uplink()).put("downlink", rates.downlink());
    }
  }
}
