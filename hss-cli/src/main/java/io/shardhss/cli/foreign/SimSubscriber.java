package io.shardhss.cli.foreign;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.authentication.AkaAlgorithm;
import io.shardhss.core.model.identity.Iccid;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.profile.Sim;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.BitRates;
import io.shardhss.core.model.value.Checks;
import io.shardhss.http.json.Json;
import io.shardhss.servicedata.value.Choice;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds a subscriber with one SIM, whose identities are derived as those of a CSV row are. */
final class SimSubscriber {
  private static final Set<String> NO_ADDRESS = Set.of("", "0", "0.0.0.0", "::", "0:0:0:0:0:0:0:0");

  private final FileFindings findings;
  private final ObjectNode item = Json.object().put("part", "packet");
  private final ObjectNode subscriber = item.putObject("subscriber");
  private final ObjectNode user = subscriber.putArray("privateIdentities").addObject();
  private final Set<String> apns = new HashSet<>();

  SimSubscriber(String imsi, List<String> msisdns, FileFindings findings) {
    this.findings = findings;
    Checks.require(imsi.matches("[0-9]{6,15}"), "an IMSI has 6 to 15 digits");
    Checks.require(
        msisdns.stream().allMatch(number -> number.matches("\\+?[0-9]{1,15}")),
        "an MSISDN has 1 to 15 digits");
    String at = "@" + findings.realm();
    subscriber.put("id", imsi);
    user.put("id", imsi + at).put("imsi", imsi);
    ArrayNode uris = subscriber.putArray("publicIdentities");
    msisdns.stream()
        .map(Msisdn::new)
        .distinct()
        .forEach(
            number -> {
              subscriber.withArrayProperty("msisdns").add(number.digits());
              Stream.of("sip:" + number + at, number.uri().uri())
                  .forEach(
                      uri ->
                          uris.addObject()
                              .put("uri", uri)
                              .put("implicitSet", "main")
                              .put("aliasGroup", "main"));
            });
    ObjectNode temporary = uris.addObject().put("uri", "sip:" + imsi + at);
    if (!msisdns.isEmpty()) {
      temporary.put("implicitSet", "main").put("barred", true);
    }
  }

  /** An OPc goes before an OP. */
  SimSubscriber keys(
      Optional<String> k, Optional<String> opc, Optional<String> op, Optional<String> amf) {
    key(k, amf);
    Checks.require(opc.isPresent() || op.isPresent(), "it has a key K, but neither OPc nor OP");
    user.withObjectProperty("aka")
        .put(opc.isPresent() ? "opc" : "op", opc.or(() -> op).orElseThrow());
    return this;
  }

  /** K alone, which is all that the algorithm XOR needs. */
  SimSubscriber key(Optional<String> k, Optional<String> amf) {
    Checks.require(k.isPresent(), "it has no key K");
    user.putObject("aka").put("k", k.orElseThrow()).put("amf", amf.orElse(Sim.USUAL_AMF));
    return this;
  }

  SimSubscriber algorithm(AkaAlgorithm.Kind kind) {
    user.withObjectProperty("aka").put("algorithm", kind.label());
    return this;
  }

  void iccid(String digits) {
    if (Iccid.isValid(digits)) {
      user.put("iccid", digits);
    } else {
      findings.leaveOut("ICCIDs that do not have 16 to 22 digits");
    }
  }

  /** The first is the default. */
  void apn(String given, Apn apn, List<String> addresses) {
    String name = findings.defineApn(given, apn);
    if (apns.add(name)) {
      user.withArrayProperty("apns").add(name);
      addresses.stream()
          .filter(address -> !NO_ADDRESS.contains(address))
          .forEach(
              address ->
                  user.withArrayProperty("staticAddresses")
                      .addObject()
                      .put("apn", name)
                      .put("address", address));
    }
  }

  void bitRates(long uplink, long downlink) {
    if (uplink + downlink > 0) {
      user.putObject("ambr").put("uplink", uplink).put("downlink", downlink);
    }
  }

  /** The bits of Access-Restriction-Data (TS 29.272 §7.3.31). */
  void accessRestrictions(long bits) {
    List<PacketService.Radio> radios = PacketService.Radio.OF_S6A;
    IntStream.range(0, radios.size())
        .filter(bit -> (bits >> bit & 1) == 1)
        .forEach(
            bit -> user.withArrayProperty("forbiddenAccess").add(Choice.name(radios.get(bit))));
    if (bits >> radios.size() != 0) {
      findings.leaveOut("access restrictions beyond NB-IoT");
    }
  }

  /** The values of Network-Access-Mode (TS 29.272 §7.3.21). */
  void networkAccessMode(long mode) {
    if (mode == 2) {
      user.put("networkAccess", "packet");
    }
  }

  void periodicTauTimer(long seconds) {
    if (seconds > 0) {
      user.put("periodicTauTimer", seconds);
    }
  }

  void bar(PacketService.Barring barring) {
    user.put("barring", Choice.name(barring));
  }

  void forbidRoaming() {
    user.putArray("visitedPlmns");
  }

  void suspend() {
    subscriber.put("suspended", true);
  }

  void repositoryData(String service, String content) {
    item.withArrayProperty("repositoryData")
        .addObject()
        .put("identity", subscriber.at("/publicIdentities/0/uri").asText())
        .put("serviceIndication", service)
        .put("serviceData", content);
  }

  ObjectNode item() {
    return item;
  }

  /** A definition of an APN, from the numbers that other systems store. */
  static Apn apnOf(
      long qci,
      long priority,
      boolean mayPreempt,
      boolean preemptible,
      long uplink,
      long downlink,
      long pdnType) {
    Apn.AddressType[] types = Apn.AddressType.values();
    Checks.require(pdnType >= 0 && pdnType < types.length, "an APN has an unknown address type");
    return new Apn(
        (int) Math.min(qci, 255),
        (int) Math.min(priority, 255),
        mayPreempt,
        preemptible,
        uplink + downlink > 0 ? new BitRates(uplink, downlink) : BitRates.USUAL,
        types[(int) pdnType]);
  }
}
