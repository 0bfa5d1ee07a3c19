package io.shardhss.cli.foreign;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A document of Open5GS's collection {@code subscribers}, with slices (since 2.2) or with {@code
 * pdn}.
 */
public record Open5gsDocument(JsonNode document, FileFindings findings) {
  /** Those that are read, and those that only say what the network last did. */
  private static final Set<String> KNOWN =
      Set.of(
          "_id",
          "__v",
          "schema_version",
          "imsi",
          "msisdn",
          "security",
          "ambr",
          "slice",
          "pdn",
          "access_restriction_data",
          "subscriber_status",
          "operator_determined_barring",
          "network_access_mode",
          "subscribed_rau_tau_timer",
          "imeisv",
          "mme_host",
          "mme_realm",
          "mme_timestamp",
          "purge_flag");

  /** A bit rate without a unit is in these. */
  private static final long KIBIBIT = 1024;

  public ObjectNode item() {
    JsonNode numbers = document.path("msisdn");
    JsonNode keys = document.path("security");
    SimSubscriber subscriber =
        new SimSubscriber(
                document.path("imsi").asText(),
                (numbers.isContainerNode() ? numbers.valueStream() : Stream.of(numbers))
                    .flatMap(number -> text(number).stream())
                    .toList(),
                findings)
            .keys(
                text(keys.path("k")),
                text(keys.path("opc")),
                text(keys.path("op")),
                text(keys.path("amf")));
    subscriber.bitRates(rate(document.at("/ambr/uplink")), rate(document.at("/ambr/downlink")));
    subscriber.accessRestrictions(number(document.path("access_restriction_data"), 0));
    subscriber.networkAccessMode(number(document.path("network_access_mode"), 0));
    subscriber.periodicTauTimer(60 * number(document.path("subscribed_rau_tau_timer"), 0));
    if (number(document.path("subscriber_status"), 0) == 1) {
      bar(subscriber);
    }
    document
        .path("slice")
        .valueStream()
        .sorted(Comparator.comparing(slice -> !slice.path("default_indicator").asBoolean()))
        .flatMap(slice -> slice.path("session").valueStream())
        .forEach(session -> addSession(subscriber, session));
    document.path("pdn").forEach(pdn -> addPdn(subscriber, pdn));
    noteLeftovers();
    return subscriber.item();
  }

  /** Its value is the number of a bit of Operator-Determined-Barring. */
  private void bar(SimSubscriber subscriber) {
    long bit = number(document.path("operator_determined_barring"), 0);
    List<PacketService.Barring> kinds = List.of(PacketService.Barring.values());
    if (bit < kinds.size()) {
      subscriber.bar(kinds.get((int) bit));
    } else {
      findings.leaveOut("the barring of outgoing calls");
    }
  }

  /** Here the address types count from 1, and 2 stands for "enabled". */
  private void addSession(SimSubscriber subscriber, JsonNode session) {
    JsonNode arp = session.at("/qos/arp");
    add(
        subscriber,
        session.path("name"),
        session,
        SimSubscriber.apnOf(
            number(session.at("/qos/index"), 9),
            number(arp.path("priority_level"), Apn.LOWEST_PRIORITY),
            number(arp.path("pre_emption_capability"), 1) == 2,
            number(arp.path("pre_emption_vulnerability"), 2) == 2,
            rate(session.at("/ambr/uplink")),
            rate(session.at("/ambr/downlink")),
            number(session.path("type"), 3) - 1));
  }

  /** Here the values are those of Diameter. */
  private void addPdn(SimSubscriber subscriber, JsonNode pdn) {
    JsonNode arp = pdn.at("/qos/arp");
    add(
        subscriber,
        pdn.path("apn"),
        pdn,
        SimSubscriber.apnOf(
            number(pdn.at("/qos/qci"), 9),
            number(arp.path("priority_level"), Apn.LOWEST_PRIORITY),
            number(arp.path("pre_emption_capability"), 1) == 0,
            number(arp.path("pre_emption_vulnerability"), 0) == 0,
            rate(pdn.at("/ambr/uplink")),
            rate(pdn.at("/ambr/downlink")),
            number(pdn.path("type"), 2)));
  }

  private void add(SimSubscriber subscriber, JsonNode name, JsonNode session, Apn apn) {
    subscriber.apn(
        text(name).orElseThrow(() -> new InvalidValueException("an APN has no name")),
        apn,
        Stream.of("ipv4", "ipv6", "addr", "addr6")
            .flatMap(field -> text(session.path("ue").path(field)).stream())
            .toList());
    if (!session.path("pcc_rule").isEmpty()) {
      findings.leaveOut("PCC rules, which the PCRF goes on reading from MongoDB");
    }
    if (!session.path("smf").isEmpty() || !session.path("pgw").isEmpty()) {
      findings.leaveOut("fixed addresses of an SMF or a PGW");
    }
  }

  private void noteLeftovers() {
    document
        .propertyStream()
        .map(Map.Entry::getKey)
        .filter(field -> !KNOWN.contains(field))
        .forEach(field -> findings.leaveOut("the field " + Checks.quote(field)));
    if (document.path("security").hasNonNull("sqn")) {
      findings.leaveOut(FileFindings.SEQUENCE_NUMBERS);
    }
    if (document.has("slice")) {
      findings.leaveOut("5G slices; their sessions have become APNs");
    }
  }

  /** A unit is a power of 1,000. */
  private static long rate(JsonNode rate) {
    if (!rate.has("value")) {
      return number(rate, 0) * KIBIBIT;
    }
    long unit = number(rate.path("unit"), 0);
    Checks.require(unit <= 4, "a bit rate has an unknown unit");
    return (long) (number(rate.path("value"), 0) * Math.pow(1000, (double) unit));
  }

  /** MongoDB's extended JSON wraps a number, as in {@code {"$numberLong": "7"}}. */
  private static long number(JsonNode node, long otherwise) {
    String text =
        text(node.isObject() ? node.valueStream().findFirst().orElse(node) : node)
            .orElse(Long.toString(otherwise));
    Checks.require(
        text.matches("[0-9]{1,15}(\\.0)?"), "a value that should be a whole number is none");
    return Long.parseLong(text.replace(".0", ""));
  }

  /** The web interface writes keys with spaces. */
  private static Optional<String> text(JsonNode node) {
    return Optional.of(node.asText("").replaceAll("\\s", "")).filter(text -> !text.isEmpty());
  }
}
