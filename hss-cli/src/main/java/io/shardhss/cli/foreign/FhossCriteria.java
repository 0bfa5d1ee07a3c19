package io.shardhss.cli.foreign;

import io.shardhss.cli.sql.SqlRow;
import io.shardhss.cli.sql.SqlTables;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.settings.Trigger;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The service profiles in the database of FHoSS. */
record FhossCriteria(SqlTables tables, FileFindings findings) {
  /**
   * The criteria of its shared sets become its own. Criteria with one priority keep their order.
   */
  ServiceProfile profile(SqlRow profile) {
    List<SqlRow> uses =
        Stream.concat(
                tables.where("sp_ifc", "id_sp", profile, "id").stream(),
                tables.where("sp_shared_ifc_set", "id_sp", profile, "id").stream()
                    .flatMap(
                        use ->
                            tables
                                .where("shared_ifc_set", "id_set", use, "id_shared_ifc_set")
                                .stream()))
            .sorted(Comparator.comparingLong(use -> use.number("priority", 0)))
            .toList();
    List<FilterCriterion> criteria = new ArrayList<>();
    int priority = -1;
    for (SqlRow use : uses) {
      priority = Math.max(priority + 1, (int) use.number("priority", 0));
      if (priority != use.number("priority", 0)) {
        findings.leaveOut(
            "a priority that two criteria share; the later criterion has the next one");
      }
      criteria.add(criterion(priority, referred("ifc", use, "id_ifc")));
    }
    return new ServiceProfile(criteria);
  }

  private FilterCriterion criterion(int priority, SqlRow ifc) {
    SqlRow server = referred("application_server", ifc, "id_application_server");
    findings.leaveOut(
        "the Sh permissions of "
            + Checks.quote(server.text("diameter_address"))
            + "; admit it as an application server");
    return new FilterCriterion(
        priority,
        tables.referred("tp", ifc, "id_tp").flatMap(this::trigger).orElse(null),
        new ServerName(server.text("server_name")),
        coded(server, "default_handling", FilterCriterion.DefaultHandling.values()),
        server.find("service_info").orElse(null),
        server.number("include_register_request", 0) == 1,
        server.number("include_register_response", 0) == 1,
        coded(ifc, "profile_part_ind", FilterCriterion.ProfilePart.values()),
        tables.where("dsai_ifc", "id_ifc", ifc, "id").stream()
            .map(use -> referred("dsai", use, "id_dsai").text("dsai_tag"))
            .toList());
  }

  private Optional<Trigger> trigger(SqlRow row) {
    return Optional.of(tables.where("spt", "id_tp", row, "id"))
        .filter(points -> !points.isEmpty())
        .map(
            points ->
                new Trigger(
                    row.number("condition_type_cnf", 0) == 1,
                    points.stream().map(FhossCriteria::point).toList()));
  }

  /** The column {@code type} says which of the others counts. */
  private static Trigger.Point point(SqlRow row) {
    long type = row.number("type", 0);
    long mask = Math.max(0, row.number("registration_type", 0));
    Trigger.RegistrationType[] all = Trigger.RegistrationType.values();
    List<Trigger.RegistrationType> some =
        IntStream.range(0, all.length)
            .filter(bit -> (mask >> bit & 1) == 1)
            .mapToObj(bit -> all[bit])
            .toList();
    return new Trigger.Point(
        List.of((int) row.number("grp", 0)),
        row.number("condition_negated", 0) == 1,
        type == 0 ? row.text("requesturi") : null,
        type == 1 ? row.text("method") : null,
        type == 2
            ? new Trigger.Match(row.text("header"), row.find("header_content").orElse(null))
            : null,
        type == 3 ? coded(row, "session_case", Trigger.SessionCase.values()) : null,
        type == 4
            ? new Trigger.Match(row.text("sdp_line"), row.find("sdp_line_content").orElse(null))
            : null,
        some.size() == all.length ? List.of() : some);
  }

  private SqlRow referred(String table, SqlRow from, String column) {
    return tables
        .referred(table, from, column)
        .orElseThrow(
            () ->
                new InvalidValueException(
                    "the table " + table + " has no row " + Checks.quote(from.text(column))));
  }

  /** Minus one stands for none. */
  private static <E> @Nullable E coded(SqlRow row, String column, E[] constants) {
    long code = row.number(column, -1);
    Checks.require(code < constants.length, column + " has an unknown value");
    return code < 0 ? null : constants[(int) code];
  }
}
