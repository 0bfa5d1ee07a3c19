package io.shardhss.cli.bulk;

import io.shardhss.cli.bulk.Lines.Line;
import io.shardhss.cli.foreign.FileFindings;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.BitRates;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.procedure.provisioning.bulk.Column;
import io.shardhss.core.procedure.provisioning.bulk.PacketCells;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The tables of other systems that differ from plain CSV in more than the names of their columns.
 */
enum CsvDialect {
  PLAIN,

  /** srsEPC's user database has no header, and its APN stands in epc.conf. */
  SRSEPC("auth", "optype", "opopc", "qci", "ipalloc") {
    @Override
    String clean(String line) {
      return line.matches("(?s)[\\s\"]*#.*") ? "" : line;
    }

    @Override
    void complete(Map<String, String> own, Map<Column, String> cells, FileFindings findings) {
      String algorithm = own.getOrDefault("auth", "");
      Checks.require(algorithm.matches("(?i)mil|xor"), "Auth is mil or xor");
      cells.put(Column.ALGORITHM, algorithm.equalsIgnoreCase("xor") ? "xor" : "milenage");
      String type = own.getOrDefault("optype", "");
      Checks.require(type.matches("(?i)opc?"), "OP_Type is op or opc");
      cells.put(
          Column.named(type).orElseThrow(),
          Cells.value(Column.Kind.KEY, own.getOrDefault("opopc", "")));
      String qci = own.getOrDefault("qci", "9");
      Checks.require(qci.matches("[0-9]{1,3}"), "QCI is a number");
      String apn = findings.defineApn("srsapn", apnWith(Integer.parseInt(qci)));
      cells.put(Column.APNS, apn);
      String address = own.getOrDefault("ipalloc", "");
      cells.put(
          Column.STATIC_ADDRESSES,
          address.matches("(?i)dynamic|")
              ? ""
              : Cells.value(Column.Kind.ADDRESSES, apn + "=" + address));
    }
  },

  /**
   * A card vendor's output file: remarks, a line {@code var_out:} with the names, and rows between
   * spaces.
   */
  VAR_OUT {
    @Override
    String clean(String line) {
      return line.matches("(?s)[\\s\"]*\\*.*")
          ? ""
          : line.strip().replaceAll("\\h*[,;|]\\h*|\\h+", ",");
    }
  },

  /** Magma's export names APNs, but does not define them. */
  MAGMA("service") {
    @Override
    void complete(Map<String, String> own, Map<Column, String> cells, FileFindings findings) {
      // An old export must not end a later suspension.
      if (own.getOrDefault("service", "").equalsIgnoreCase("INACTIVE")) {
        cells.put(Column.SUSPENDED, "true");
      }
      for (ApnName apn : PacketCells.apns(cells.getOrDefault(Column.APNS, ""))) {
        findings.defineApn(apn.name(), apnWith(apn.name().equals("ims") ? 5 : 9));
        findings.leaveOut(
            "the values of APN " + apn + ", which the file lacks; check its qci and bit rates");
      }
    }
  };

  private static final List<String> SRSEPC_NAMES =
      List.of("Name", "Auth", "IMSI", "Key", "OP_Type", "OP/OPc", "AMF", "SQN", "QCI", "IP_alloc");
  private static final Pattern SRSEPC_ROW =
      Pattern.compile(
          "(?i)[^#,;\\t|]*([,;\\t|])[ \"']*(mil|xor)[ \"']*\\1[^,;\\t|]*\\1[^,;\\t|]*\\1["
              + " \"']*opc?[ \"']*\\1.*");
  private static final Pattern VAR_OUT_NAMES = Pattern.compile("(?i)[\\s\"]*var_out\\s*:(.*)");

  @SuppressWarnings("ImmutableEnumChecker") // The set is immutable.
  private final Set<String> ownColumns;

  /** A dialect, and the header that holds at the start of the file. */
  record Found(CsvDialect dialect, Header header) {}

  CsvDialect(String... ownColumns) {
    this.ownColumns = Set.of(ownColumns);
  }

  static Optional<Found> among(List<Line> start) {
    for (Line line : start) {
      Matcher row = SRSEPC_ROW.matcher(line.text());
      if (row.matches()) {
        return Optional.of(
            new Found(SRSEPC, Header.named(0, row.group(1).charAt(0), SRSEPC_NAMES)));
      }
      Matcher names = VAR_OUT_NAMES.matcher(line.text());
      if (names.matches()) {
        return Optional.of(
            new Found(
                VAR_OUT,
                Header.named(
                    line.number(), ',', List.of(names.group(1).strip().split("[\\s\"/,;|]+")))));
      }
    }
    return Header.among(start)
        .map(
            header ->
                new Found(
                    header.names().stream().map(Column::bare).anyMatch("authkey"::equals)
                        ? MAGMA
                        : PLAIN,
                    header));
  }

  /** Whether it reads a column that plain CSV does not have. */
  boolean reads(String header) {
    return ownColumns.contains(Column.bare(header));
  }

  /** The line as CSV. One that is to be skipped is empty. */
  String clean(String line) {
    return line;
  }

  /** Turns the cells of its own columns, by their bare names, into usual ones. */
  void complete(Map<String, String> own, Map<Column, String> cells, FileFindings findings) {}

  private static Apn apnWith(int qci) {
    return new Apn(qci, Apn.LOWEST_PRIORITY, false, true, BitRates.USUAL, Apn.AddressType.IPV4V6);
  }
}
