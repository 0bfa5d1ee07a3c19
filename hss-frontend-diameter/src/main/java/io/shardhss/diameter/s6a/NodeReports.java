package io.shardhss.diameter.s6a;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.Location;
import io.shardhss.core.model.network.LocationField;
import io.shardhss.core.model.network.TadsData;
import io.shardhss.core.procedure.s6a.TerminalInformation;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads what an MME or an SGSN tells of itself and of a device. A value that Sh cannot carry is
 * passed over.
 */
public final class NodeReports {
  private static final Map<LocationField, Attribute> OCTETS =
      Map.of(
          LocationField.E_UTRAN_CELL_GLOBAL_ID,
          Attribute.E_UTRAN_CELL_GLOBAL_IDENTITY,
          LocationField.TRACKING_AREA_ID,
          Attribute.TRACKING_AREA_IDENTITY,
          LocationField.CELL_GLOBAL_ID,
          Attribute.CELL_GLOBAL_IDENTITY,
          LocationField.SERVICE_AREA_ID,
          Attribute.SERVICE_AREA_IDENTITY,
          LocationField.LOCATION_AREA_ID,
          Attribute.LOCATION_AREA_IDENTITY,
          LocationField.ROUTING_AREA_ID,
          Attribute.ROUTING_AREA_IDENTITY,
          LocationField.GEOGRAPHICAL_INFORMATION,
          Attribute.GEOGRAPHICAL_INFORMATION,
          LocationField.GEODETIC_INFORMATION,
          Attribute.GEODETIC_INFORMATION);

  /** Sh has room for one of these, so it gets the finest. */
  private static final List<LocationField> AREAS =
      List.of(
          LocationField.CELL_GLOBAL_ID,
          LocationField.SERVICE_AREA_ID,
          LocationField.LOCATION_AREA_ID);

  private static final long LAST_STATE = 4;

  private NodeReports() {}

  /** The answer to a probe. One that lacks T-ADS data says that there is no IMS voice. */
  public static Attachment attachment(Avps answer, Domain domain, Instant now) {
    Integer state =
        answer
            .find(Attribute.EPS_USER_STATE)
            .flatMap(
                all ->
                    all.group()
                        .find(
                            domain == Domain.EPS
                                ? Attribute.MME_USER_STATE
                                : Attribute.SGSN_USER_STATE))
            .flatMap(own -> own.group().find(Attribute.USER_STATE))
            .map(AvpField::number)
            .map(
                number ->
                    number > LAST_STATE
                        ? Attachment.UNREACHABLE.state()
                        : Integer.valueOf(number.intValue()))
            .orElse(null);
    TadsData contact =
        new TadsData(
            Objects.equals(flag(answer, Attribute.IMS_VOICE_OVER_PS_SESSIONS_SUPPORTED), true),
            answer.find(Attribute.LAST_UE_ACTIVITY_TIME).map(AvpField::time).orElse(null),
            answer
                .find(Attribute.RAT_TYPE)
                .map(type -> (int) type.number())
                .filter(type -> type >= 0)
                .orElse(null),
            null);
    return new Attachment(
        state,
        location(answer, domain, now).orElse(null),
        new Attachment.Voice(false, false, null, true, contact));
  }

  static TerminalInformation equipment(Avps request) {
    return new TerminalInformation(
        imeisvIn(request).orElse(null),
        flag(request, Attribute.UE_SRVCC_CAPABILITY),
        flag(request, Attribute.HOMOGENEOUS_SUPPORT_OF_IMS_VOICE_OVER_PS_SESSIONS));
  }

  public static Optional<String> imeisvIn(Avps request) {
    return request
        .find(Attribute.TERMINAL_INFORMATION)
        .map(AvpField::group)
        .flatMap(NodeReports::imeisv);
  }

  /** Sh has the octet for an international number in front. */
  static @Nullable String sgsnNumber(Avps request) {
    return request
        .find(Attribute.SGSN_NUMBER)
        .map(number -> base64(0x91, number.bytes()))
        .filter(number -> LocationField.SGSN_NUMBER.admits(number))
        .orElse(null);
  }

  /** §7.3.111 to §7.3.116. */
  static Optional<Location> location(Avps message, Domain domain, Instant now) {
    Avps own =
        message
            .find(Attribute.EPS_LOCATION_INFORMATION)
            .flatMap(
                all ->
                    all.group()
                        .find(
                            domain == Domain.EPS
                                ? Attribute.MME_LOCATION_INFORMATION
                                : Attribute.SGSN_LOCATION_INFORMATION))
            .map(AvpField::group)
            .orElseGet(Avps::new);
    Map<LocationField, String> places = new EnumMap<>(LocationField.class);
    OCTETS.forEach(
        (place, attribute) ->
            own.find(attribute)
                .ifPresent(
                    field -> places.put(place, Base64.getEncoder().encodeToString(field.bytes()))));
    own.find(Attribute.USER_CSG_INFORMATION)
        .ifPresent(group -> addSubscriberGroup(places, group.group()));
    message
        .find(Attribute.RAT_TYPE)
        .ifPresent(type -> places.put(LocationField.RAT_TYPE, Long.toString(type.number())));
    message.find(Attribute.LOCAL_TIME_ZONE).ifPresent(zone -> addTimeZone(places, zone.group()));
    places.keySet().retainAll(LocationField.of(domain));
    places.entrySet().removeIf(part -> !part.getKey().admits(part.getValue()));
    AREAS.stream().filter(places::containsKey).skip(1).toList().forEach(places::remove);
    Instant at =
        own.find(Attribute.AGE_OF_LOCATION_INFORMATION)
            .map(age -> now.minus(Duration.ofMinutes(age.number())))
            .orElse(null);
    return places.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Location(places, at, own.find(Attribute.CURRENT_LOCATION_RETRIEVED).isPresent()));
  }

  /**
   * Sh has the 27 bits of the id as a bit string, whose first octet counts those that are unused.
   */
  private static void addSubscriberGroup(Map<LocationField, String> places, Avps group) {
    group
        .find(Attribute.CSG_ID)
        .ifPresent(
            id -> {
              places.put(LocationField.CSG_ID, base64(5, id.bytes()));
              group
                  .find(Attribute.CSG_ACCESS_MODE)
                  .ifPresent(
                      mode ->
                          places.put(
                              LocationField.ACCESS_MODE, base64((int) mode.number(), new byte[0])));
              group
                  .find(Attribute.CSG_MEMBERSHIP_INDICATION)
                  .ifPresent(
                      member -> places.put(LocationField.CMI, Long.toString(member.number())));
            });
  }

  public static void addTimeZone(Map<LocationField, String> places, Avps group) {
    Optional<String> zone =
        group
            .find(Attribute.TIME_ZONE)
            .map(NodeReports::ascii)
            .map(text -> text.replaceFirst("^(?=[0-9])", "+"))
            .filter(text -> LocationField.TIME_ZONE.admits(text));
    Optional<String> saving =
        group
            .find(Attribute.DAYLIGHT_SAVING_TIME)
            .map(hours -> Long.toString(hours.number()))
            .filter(text -> LocationField.DAYLIGHT_SAVING_TIME.admits(text));
    if (zone.isPresent() && saving.isPresent()) {
      places.put(LocationField.TIME_ZONE, zone.get());
      places.put(LocationField.DAYLIGHT_SAVING_TIME, saving.get());
    }
  }

  /** A fifteenth digit of the IMEI is its check digit. */
  private static Optional<String> imeisv(Avps terminal) {
    String version =
        terminal
            .find(Attribute.SOFTWARE_VERSION)
            .map(NodeReports::ascii)
            .filter(text -> text.matches("[0-9]{2}"))
            .orElse("");
    return terminal
        .find(Attribute.IMEI)
        .map(NodeReports::ascii)
        .filter(text -> text.matches("[0-9]{14,15}"))
        .map(imei -> imei.substring(0, 14) + version);
  }

  private static @Nullable Boolean flag(Avps avps, Attribute attribute) {
    return avps.find(attribute)
        .map(AvpField::number)
        .filter(number -> number <= 1)
        .map(number -> number == 1)
        .orElse(null);
  }

  private static String ascii(AvpField field) {
    return new String(field.bytes(), US_ASCII);
  }

  private static String base64(int first, byte[] rest) {
    return Base64.getEncoder()
        .encodeToString(ByteBuffer.allocate(1 + rest.length).put((byte) first).put(rest).array());
  }
}
