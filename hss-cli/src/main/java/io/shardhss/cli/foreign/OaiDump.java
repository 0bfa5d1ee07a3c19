package io.shardhss.cli.foreign;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.cli.foreign.ForeignReader.Entry;
import io.shardhss.cli.sql.SqlRow;
import io.shardhss.cli.sql.SqlTables;
import io.shardhss.core.model.authentication.AkaAlgorithm;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.value.Checks;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The database of OpenAirInterface's HSS, or of its 5G core, which has further keys. */
record OaiDump(SqlTables tables, FileFindings findings) {
  static final String KEYS_OF_5G = "authenticationsubscription";

  private static final List<String> PDN_TYPES = List.of("IPv4", "IPv6", "IPv4v6", "IPv4_or_IPv6");

  List<Stream<Entry>> parts() {
    return List.of(
        tables
            .all("users")
            .map(
                row ->
                    new Entry(
                        row.line(), "user " + Checks.quote(row.text("imsi")), () -> user(row))),
        tables
            .all(KEYS_OF_5G)
            .filter(this::isFurtherCard)
            .map(
                row ->
                    new Entry(
                        row.line(), "user " + Checks.quote(row.text("ueid")), () -> card(row))));
  }

  private ObjectNode user(SqlRow row) {
    Checks.require(
        row.find("opc").isPresent(),
        "it has no OPc; start OAI's HSS once, so that it computes that from its OP, and dump"
            + " again");
    SimSubscriber subscriber =
        new SimSubscriber(row.text("imsi"), row.find("msisdn").stream().toList(), findings)
            .keys(row.hex("key", 16), row.hex("opc", 16), Optional.empty(), Optional.empty());
    subscriber.bitRates(row.number("ue_ambr_ul", 0), row.number("ue_ambr_dl", 0));
    subscriber.accessRestrictions(row.number("access_restriction", 0));
    subscriber.periodicTauTimer(row.number("rau_tau_timer", 0));
    for (SqlRow pdn : tables.where("pdn", "users_imsi", row, "imsi")) {
      subscriber.apn(
          pdn.text("apn"),
          SimSubscriber.apnOf(
              pdn.number("qci", 9),
              pdn.number("priority_level", Apn.LOWEST_PRIORITY),
              pdn.text("pre_emp_cap").equals("ENABLED"),
              pdn.text("pre_emp_vul").equals("ENABLED"),
              pdn.number("aggregate_ambr_ul", 0),
              pdn.number("aggregate_ambr_dl", 0),
              PDN_TYPES.indexOf(pdn.find("pdn_type").orElse("IPv4"))),
          List.of(pdn.text("pdn_ipv4"), pdn.text("pdn_ipv6")));
    }
    findings.leaveOut(FileFindings.SEQUENCE_NUMBERS);
    return subscriber.item();
  }

  private boolean isFurtherCard(SqlRow row) {
    boolean further = tables.where("users", "imsi", row, "ueid").isEmpty();
    if (!further) {
      findings.leaveOut("the 5G keys of a user that has keys for 4G too");
    }
    return further;
  }

  private ObjectNode card(SqlRow row) {
    AkaAlgorithm.Kind algorithm =
        AkaAlgorithm.Kind.named(row.find("algorithmid").orElse("milenage"));
    Optional<String> k =
        row.hex("encpermanentkey", row.text("encpermanentkey").length() == 64 ? 32 : 16);
    findings.leaveOut(FileFindings.SEQUENCE_NUMBERS);
    Optional<String> amf = row.hex("authenticationmanagementfield", 2);
    SimSubscriber subscriber = new SimSubscriber(row.text("ueid"), List.of(), findings);
    return (switch (algorithm) {
          case MILENAGE -> subscriber.keys(k, row.hex("encopckey", 16), Optional.empty(), amf);
          case TUAK -> subscriber.keys(k, row.hex("enctopckey", 32), Optional.empty(), amf);
          case XOR -> subscriber.key(k, amf);
        })
        .algorithm(algorithm)
        .item();
  }
}
