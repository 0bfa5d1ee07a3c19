package io.shardhss.cli.foreign;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.cli.foreign.ForeignReader.Entry;
import io.shardhss.cli.sql.SqlRow;
import io.shardhss.cli.sql.SqlTables;
import io.shardhss.core.model.authentication.AlgorithmSet;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.http.json.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The database of FHoSS. Each IMS subscription (imsu) becomes a subscriber, and so does each
 * private identity that has none.
 */
record FhossDump(SqlTables tables, FileFindings findings) {
  /** The bits of {@code auth_scheme}. */
  private static final int AKA = 1 | 2;

  private static final int DIGEST = 4 | 8 | 16 | 128;
  private static final int KEY_BYTES = 16;
  private static final int WILDCARDED_PSI = 2;
  private static final Pattern IMSI = Pattern.compile("([0-9]{14,15})@.*");
  private static final Pattern NUMBER = Pattern.compile("tel:\\+?([0-9]{1,15})");

  List<Stream<Entry>> parts() {
    return List.of(
        tables
            .all("impi")
            .filter(impi -> siblings(impi).get(0).equals(impi))
            .map(
                impi ->
                    new Entry(
                        impi.line(),
                        "impi " + Checks.quote(impi.text("identity")),
                        () -> item(siblings(impi)))),
        tables
            .all("impu")
            .filter(impu -> tables.where("impi_impu", "id_impu", impu, "id").isEmpty())
            .map(
                impu ->
                    new Entry(
                        impu.line(),
                        "impu " + Checks.quote(impu.text("identity")),
                        () -> {
                          throw new InvalidValueException("no private identity has it");
                        })));
  }

  private List<SqlRow> siblings(SqlRow impi) {
    return tables.referred("imsu", impi, "id_imsu").isPresent()
        ? tables.where("impi", "id_imsu", impi, "id_imsu")
        : List.of(impi);
  }

  private ObjectNode item(List<SqlRow> owners) {
    Optional<SqlRow> subscription = tables.referred("imsu", owners.get(0), "id_imsu");
    ObjectNode item = Json.object().put("part", "ims");
    // The files of the packet core name a subscriber by its IMSI too, so the two can be joined.
    String id =
        owners.stream()
            .flatMap(impi -> imsiOf(impi).stream())
            .findFirst()
            .or(() -> subscription.flatMap(imsu -> imsu.find("name")))
            .orElse(owners.get(0).text("identity"));
    ObjectNode subscriber = item.putObject("subscriber").put("id", id);
    Map<SqlRow, List<String>> users = new LinkedHashMap<>();
    for (SqlRow impi : owners) {
      subscriber.withArrayProperty("privateIdentities").add(privateUser(impi));
      tables.where("impi_impu", "id_impi", impi, "id").stream()
          .flatMap(link -> tables.referred("impu", link, "id_impu").stream())
          .distinct()
          .forEach(
              impu ->
                  users.computeIfAbsent(impu, any -> new ArrayList<>()).add(impi.text("identity")));
    }
    users.forEach(
        (impu, own) -> {
          ObjectNode user = publicUser(impu);
          if (own.size() < owners.size()) {
            own.forEach(user.putArray("privateIdentities")::add);
          }
          subscriber.withArrayProperty("publicIdentities").add(user);
          addRepositoryData(item, impu, user.path("uri").asText());
        });
    users.keySet().stream()
        .map(impu -> NUMBER.matcher(impu.text("identity")))
        .filter(Matcher::matches)
        .map(number -> number.group(1))
        .distinct()
        .forEach(number -> subscriber.withArrayProperty("msisdns").add(number));
    users.keySet().stream()
        .flatMap(impu -> tables.referred("charging_info", impu, "id_charging_info").stream())
        .findFirst()
        .ifPresent(charging -> addCharging(subscriber, charging));
    ObjectNode ims = subscriber.putObject("ims");
    users.keySet().stream()
        .flatMap(impu -> tables.where("impu_visited_network", "id_impu", impu, "id").stream())
        .flatMap(link -> tables.referred("visited_network", link, "id_visited_network").stream())
        .map(network -> network.text("identity"))
        .distinct()
        .forEach(ims.putArray("visitedNetworks")::add);
    subscription.ifPresent(imsu -> addCapabilities(ims, imsu));
    return item;
  }

  /** FHoSS has one secret for AKA and for Digest. As a key K, it is filled up with zeros or cut. */
  private ObjectNode privateUser(SqlRow impi) {
    ObjectNode user = Json.object().put("id", impi.text("identity"));
    imsiOf(impi).ifPresent(imsi -> user.put("imsi", imsi));
    impi.find("line_identifier")
        .ifPresent(line -> user.putObject("referenceLocation").put("accessValue", line));
    long schemes = impi.number("auth_scheme", AKA | DIGEST);
    byte[] secret = impi.bytes("k");
    String text = new String(secret, ISO_8859_1);
    boolean isText =
        text.matches("[ -~]+")
            || (secret.length != KEY_BYTES
                && impi.text("k").matches("[\\p{L}\\p{N}\\p{P}\\p{Sc} ]+")
                && (schemes & AKA) == 0);
    if (isText && (schemes & DIGEST) != 0) {
      user.put("password", impi.text("k"));
    }
    if (secret.length > 0 && ((schemes & AKA) != 0 || !user.has("password"))) {
      ObjectNode aka =
          user.putObject("aka")
              .put(
                  "k",
                  isText
                      ? HexFormat.of().formatHex(Arrays.copyOf(secret, KEY_BYTES))
                      : impi.hex("k", KEY_BYTES).orElseThrow());
      impi.hex("amf", 2).ifPresent(amf -> aka.put("amf", amf));
      addOperatorKey(aka, impi);
      findings.leaveOut(FileFindings.SEQUENCE_NUMBERS);
    }
    return user;
  }

  /**
   * Zeros stand for a key that is not used. Where both are there, hss.properties decides, which the
   * dump lacks.
   */
  private static void addOperatorKey(ObjectNode aka, SqlRow impi) {
    String op = impi.hex("op", KEY_BYTES).orElse("0".repeat(2 * KEY_BYTES));
    String opc = impi.hex("opc", KEY_BYTES).orElse("0");
    if (opc.matches("0+")) {
      aka.put("op", op);
      return;
    }
    String k = aka.path("k").asText();
    Checks.require(
        op.matches("0+")
            || Stream.of(new Credentials(k, opc, null, null), new Credentials(k, null, op, null))
                    .map(keys -> AlgorithmSet.of(keys).vector(new byte[KEY_BYTES], 0, "0000"))
                    .distinct()
                    .count()
                == 1,
        "its OP and its OPc do not agree; set the one that the card does not use to zeros");
    aka.put("opc", opc);
  }

  private static Optional<String> imsiOf(SqlRow impi) {
    return Optional.of(IMSI.matcher(impi.text("identity")))
        .filter(Matcher::matches)
        .map(imsi -> imsi.group(1));
  }

  private ObjectNode publicUser(SqlRow impu) {
    long type = impu.number("type", 0);
    ObjectNode user =
        Json.object()
            .put("uri", impu.text(type == WILDCARDED_PSI ? "wildcard_psi" : "identity"))
            .put("barred", impu.number("barring", 0) == 1);
    if (type == 0) {
      user.put("implicitSet", "set" + impu.text("id_implicit_set"));
    } else {
      user.put("type", "service");
    }
    tables
        .referred("sp", impu, "id_sp")
        .ifPresent(
            profile ->
                user.put(
                    "serviceProfile",
                    findings.defineProfile(
                        profile.text("name"),
                        () -> new FhossCriteria(tables, findings).profile(profile))));
    impu.find("display_name").ifPresent(name -> findings.leaveOut("display names"));
    if ((type != 0 && impu.number("psi_activation", 0) == 0)
        || tables.where("dsai_impu", "id_impu", impu, "id").stream()
            .anyMatch(dsai -> dsai.number("dsai_value", 0) == 1)) {
      findings.leaveOut("PSIs and DSAIs being inactive; they start as active");
    }
    if (type == 0 && impu.number("can_register", 1) == 0) {
      findings.leaveOut("identities being unable to register");
    }
    return user;
  }

  private void addRepositoryData(ObjectNode item, SqlRow impu, String uri) {
    List<SqlRow> shared =
        tables.where("aliases_repository_data", "id_implicit_set", impu, "id_implicit_set");
    shared.forEach(
        any ->
            findings.leaveOut(
                "the sharing of repository data within an implicit set; each identity has a copy"));
    Map<String, String> data = new TreeMap<>();
    Immutable.concat(shared, tables.where("repository_data", "id_impu", impu, "id"))
        .forEach(
            row ->
                row.find("rep_data")
                    .ifPresent(content -> data.put(row.text("service_indication"), content)));
    data.forEach(
        (service, content) ->
            item.withArrayProperty("repositoryData")
                .addObject()
                .put("identity", uri)
                .put("serviceIndication", service)
                .put("serviceData", content));
  }

  private void addCharging(ObjectNode subscriber, SqlRow row) {
    Map.of(
            "pri_ccf",
            "primaryOffline",
            "sec_ccf",
            "secondaryOffline",
            "pri_ecf",
            "primaryOnline",
            "sec_ecf",
            "secondaryOnline")
        .forEach(
            (column, field) ->
                row.find(column)
                    .ifPresent(
                        address -> {
                          if (address.matches("(?i)aaas?://.+")) {
                            subscriber.withObjectProperty("charging").put(field, address);
                          } else {
                            findings.leaveOut("charging addresses that are no Diameter URIs");
                          }
                        }));
  }

  private void addCapabilities(ObjectNode ims, SqlRow imsu) {
    tables
        .where("capabilities_set", "id_set", imsu, "id_capabilities_set")
        .forEach(
            row ->
                ims.withArrayProperty(
                        row.number("is_mandatory", 0) == 1
                            ? "mandatoryCapabilities"
                            : "optionalCapabilities")
                    .add(row.number("id_capability", 0)));
    tables.where("preferred_scscf_set", "id_set", imsu, "id_preferred_scscf_set").stream()
        .sorted(Comparator.comparingLong(row -> row.number("priority", 0)))
        .forEach(row -> ims.withArrayProperty("preferredScscfs").add(row.text("scscf_name")));
  }
}
