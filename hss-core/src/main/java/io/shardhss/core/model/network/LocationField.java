package io.shardhss.core.model.network;

import static io.shardhss.core.model.network.Domain.CS;
import static io.shardhss.core.model.network.Domain.EPS;
import static io.shardhss.core.model.network.Domain.FIVE_GS;
import static io.shardhss.core.model.network.Domain.PS;
import static io.shardhss.core.model.network.Domain.TWAN;

import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The parts of a location, spelled as in table D.1 of TS 29.328, with the domains of table D.2. */
public enum LocationField {
  LOCATION_NUMBER("locationNumber", octets(2, 12), CS),
  CELL_GLOBAL_ID("cellGlobalId", octets(7, 7), CS, PS),
  SERVICE_AREA_ID("serviceAreaId", octets(7, 7), CS, PS),
  LOCATION_AREA_ID("locationAreaId", octets(5, 5), CS, PS),
  ROUTING_AREA_ID("routingAreaId", octets(6, 6), PS),
  NR_CELL_GLOBAL_ID(
      "nrCellGlobalId",
      text("[0-9]{5,6}[0-9a-fA-F]{9}", "an MCC, an MNC and 9 hex digits"),
      FIVE_GS),
  E_UTRAN_CELL_GLOBAL_ID("eUtranCellGlobalId", octets(7, 7), CS, EPS, FIVE_GS),
  TRACKING_AREA_ID("trackingAreaId", octets(5, 6), CS, EPS, FIVE_GS),
  GEOGRAPHICAL_INFORMATION("geographicalInformation", octets(8, 8), CS, PS, EPS, FIVE_GS),
  GEODETIC_INFORMATION("geodeticInformation", octets(10, 10), CS, PS, EPS),
  VLR_NUMBER("vlrNumber", octets(1, 20), CS),
  MSC_NUMBER("mscNumber", octets(1, 20), CS),
  SGSN_NUMBER("sgsnNumber", octets(1, 20), PS),
  MME_NAME("mmeName", LocationField::anyText, EPS),
  AMF_ADDRESS("amfAddress", LocationField::anyText, FIVE_GS),
  SMSF_ADDRESS("smsfAddress", LocationField::anyText, FIVE_GS),
  CSG_ID("csgId", octets(4, 5), CS, PS, EPS),
  ACCESS_MODE("accessMode", octets(1, 1), CS, PS, EPS),
  CMI("cmi", text("[01]", "0 or 1"), CS, PS, EPS),
  VISITED_PLMN_ID("visitedPlmnId", text("[0-9]{5,6}", "an MCC and an MNC"), PS, EPS, FIVE_GS),
  TIME_ZONE(
      "timeZone",
      text("[+-][0-9]{1,2}", "an offset in quarters of an hour, such as +4"),
      Domain.values()),
  DAYLIGHT_SAVING_TIME("daylightSavingTime", text("[012]", "0, 1 or 2"), Domain.values()),
  RAT_TYPE("ratType", text("[0-9]{1,4}", "a RAT-Type of TS 29.212"), PS, EPS, FIVE_GS),
  TWAN_SSID("twanSsid", LocationField::anyText, TWAN),
  TWAN_BSSID("twanBssid", LocationField::anyText, TWAN),
  TWAN_PLMN_ID("twanPlmnId", text("[0-9]{5,6}", "an MCC and an MNC"), TWAN),
  /** Several are separated by spaces. */
  CIVIC_ADDRESS(
      "civicAddress", all -> Stream.of(all.split(" ", -1)).forEach(octets(1, 1024)), TWAN),
  TWAN_OPERATOR_NAME("twanOperatorName", LocationField::anyText, TWAN),
  LOGICAL_ACCESS_ID("logicalAccessId", LocationField::anyText, TWAN);

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // The checks hold no state.
  private final Consumer<String> form;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<Domain> domains;

  LocationField(String label, Consumer<String> form, Domain... domains) {
    this.label = label;
    this.form = form;
    this.domains = Set.of(domains);
  }

  public static List<LocationField> of(Domain domain) {
    return Stream.of(values()).filter(place -> place.domains.contains(domain)).toList();
  }

  public String label() {
    return label;
  }

  /** Gives the value, if it has this part's form. */
  public String check(String value) {
    form.accept(Checks.line("the value", value, 4096));
    return value;
  }

  public boolean admits(String value) {
    try {
      return !check(value).isEmpty();
    } catch (InvalidValueException unfit) {
      return false;
    }
  }

  /** Whether the HSS knows it without asking the serving node. */
  boolean namesTheNode() {
    return EnumSet.of(
            VLR_NUMBER,
            MSC_NUMBER,
            SGSN_NUMBER,
            MME_NAME,
            AMF_ADDRESS,
            SMSF_ADDRESS,
            VISITED_PLMN_ID,
            TWAN_PLMN_ID)
        .contains(this);
  }

  private static void anyText(String value) {
    Checks.line("the value", value, 256);
  }

  private static Consumer<String> text(String regex, String expected) {
    Pattern form = Pattern.compile(regex);
    return value -> Checks.matching(form, value, expected);
  }

  private static Consumer<String> octets(int min, int max) {
    Pattern form = Pattern.compile("[A-Za-z0-9+/]+={0,2}");
    return value -> {
      int length = value.replace("=", "").length() * 3 / 4;
      Checks.require(
          form.matcher(value).matches()
              && value.length() % 4 == 0
              && length >= min
              && length <= max,
          Checks.quote(value)
              + " is not the base64 of "
              + (min == max ? "" : min + " to ")
              + max
              + " octets");
    };
  }
}
