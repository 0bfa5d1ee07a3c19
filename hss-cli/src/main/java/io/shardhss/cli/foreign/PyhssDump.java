package io.shardhss.cli.foreign;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.cli.foreign.ForeignReader.Entry;
import io.shardhss.cli.sql.SqlRow;
import io.shardhss.cli.sql.SqlTables;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.servicedata.Indication;
import io.shardhss.servicedata.schema.SimservsDocument;
import io.shardhss.servicedata.value.ServiceDataException;
import io.shardhss.servicedata.xml.XmlData;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The database of PyHSS. A card that neither a subscriber nor an IMS subscriber has goes into the
 * stock.
 */
record PyhssDump(SqlTables tables, FileFindings findings) {
  List<Stream<Entry>> parts() {
    return List.of(
        tables.all("subscriber").map(row -> entry(row, "subscriber", () -> subscriber(row))),
        tables
            .all("auc")
            .filter(auc -> tables.where("subscriber", "auc_id", auc, "auc_id").isEmpty())
            .map(auc -> entry(auc, "auc", () -> card(auc))),
        tables
            .all("ims_subscriber")
            .filter(
                ims ->
                    tables.where("subscriber", "imsi", ims, "imsi").isEmpty()
                        && tables.where("auc", "imsi", ims, "imsi").isEmpty())
            .map(
                ims ->
                    entry(
                        ims,
                        "ims_subscriber",
                        () -> {
                          throw new InvalidValueException("it has no row in the table auc");
                        })));
  }

  private static Entry entry(SqlRow row, String table, Supplier<ObjectNode> item) {
    return new Entry(row.line(), table + " " + Checks.quote(row.text("imsi")), item);
  }

  private ObjectNode subscriber(SqlRow row) {
    SqlRow auc =
        tables.where("auc", "auc_id", row, "auc_id").stream()
            .findFirst()
            .orElseThrow(() -> new InvalidValueException("it has no row in the table auc"));
    SimSubscriber subscriber = withCard(row, auc);
    Stream.concat(row.find("default_apn").stream(), list(row, "apn_list"))
        .distinct()
        .forEach(id -> addApn(subscriber, row, id));
    subscriber.bitRates(row.number("ue_ambr_ul", 0), row.number("ue_ambr_dl", 0));
    subscriber.networkAccessMode(row.number("nam", 0));
    subscriber.periodicTauTimer(row.number("subscribed_rau_tau_timer", 0));
    if (row.number("enabled", 1) == 0) {
      subscriber.suspend();
    }
    if (row.number("roaming_enabled", 1) == 0) {
      subscriber.forbidRoaming();
    }
    row.find("roaming_rule_list").ifPresent(rules -> findings.leaveOut("roaming rules"));
    return subscriber.item();
  }

  private ObjectNode card(SqlRow auc) {
    return withCard(auc, auc)
        .item()
        .put("stock", tables.where("ims_subscriber", "imsi", auc, "imsi").isEmpty());
  }

  private SimSubscriber withCard(SqlRow row, SqlRow auc) {
    List<SqlRow> ims = tables.where("ims_subscriber", "imsi", row, "imsi");
    SimSubscriber subscriber =
        new SimSubscriber(
                row.text("imsi"),
                Stream.concat(
                        row.find("msisdn").stream(),
                        ims.stream()
                            .flatMap(
                                one ->
                                    Stream.concat(
                                        one.find("msisdn").stream(), list(one, "msisdn_list"))))
                    .toList(),
                findings)
            .keys(auc.hex("ki", 16), auc.hex("opc", 16), Optional.empty(), auc.hex("amf", 2));
    auc.find("iccid").ifPresent(subscriber::iccid);
    findings.leaveOut(FileFindings.SEQUENCE_NUMBERS);
    if (Stream.of("pin1", "puk1", "adm1", "kid", "psk", "des")
        .anyMatch(column -> auc.find(column).isPresent())) {
      findings.leaveOut("PINs, PUKs and OTA keys");
    }
    for (SqlRow one : ims) {
      one.find("xcap_profile")
          .ifPresent(
              xml -> addXcapProfile(subscriber, xml.replaceFirst("^\\s*<\\?xml[^>]*>\\s*", "")));
      one.find("sh_profile").ifPresent(xml -> findings.leaveOut("the column sh_profile"));
      one.find("ifc_path")
          .ifPresent(
              file ->
                  findings.leaveOut(
                      "the filter criteria in the file "
                          + Checks.quote(file)
                          + "; see hss ifc import"));
    }
    return subscriber;
  }

  private void addApn(SimSubscriber subscriber, SqlRow owner, String id) {
    SqlRow apn =
        tables.where("apn", "apn_id", id).stream()
            .findFirst()
            .orElseThrow(
                () -> new InvalidValueException("the table apn has no row " + Checks.quote(id)));
    subscriber.apn(
        apn.text("apn"),
        SimSubscriber.apnOf(
            apn.number("qci", 9),
            apn.number("arp_priority", Apn.LOWEST_PRIORITY),
            apn.number("arp_preemption_capability", 0) == 1,
            apn.number("arp_preemption_vulnerability", 1) == 1,
            apn.number("apn_ambr_ul", 0),
            apn.number("apn_ambr_dl", 0),
            apn.number("ip_version", 0)),
        tables.where("subscriber_routing", "subscriber_id", owner, "subscriber_id").stream()
            .filter(route -> route.text("apn_id").equals(id))
            .map(route -> route.text("ip_address"))
            .toList());
    apn.find("pgw_address").ifPresent(address -> findings.leaveOut("fixed addresses of a PGW"));
  }

  private static Stream<String> list(SqlRow row, String column) {
    return Stream.of(row.text(column).split("[\\s,\\[\\]\"']+")).filter(word -> !word.isEmpty());
  }

  /** It is kept as it is. Ut and the console work on MMTEL-Services, so it goes there too. */
  private void addXcapProfile(SimSubscriber subscriber, String xml) {
    subscriber.repositoryData("simservs", xml);
    try {
      subscriber.repositoryData(
          Indication.MMTEL_SERVICES.toString(),
          SimservsDocument.authorizing(XmlData.parse(SimservsDocument.SCHEMA, xml, Map.of()))
              .text());
    } catch (ServiceDataException invalid) {
      findings.leaveOut("MMTEL-Services for XCAP profiles that are no valid simservs documents");
    }
  }
}
