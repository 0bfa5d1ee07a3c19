package io.shardhss.diameter.swx;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.Location;
import io.shardhss.core.model.network.LocationField;
import io.shardhss.diameter.s6a.NodeReports;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import java.util.Arrays;
import java.util.Base64;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Reads what an AAA server tells of a trusted WLAN (§5.2.3.24). A value that Sh cannot carry is
 * passed over.
 */
public final class AccessNetworkInfo {
  private static final Map<LocationField, Attribute> TEXTS =
      Map.of(
          LocationField.TWAN_SSID,
          Attribute.SSID,
          LocationField.TWAN_BSSID,
          Attribute.BSSID,
          LocationField.LOGICAL_ACCESS_ID,
          Attribute.LOGICAL_ACCESS_ID);

  /** The namespaces of Operator-Name (RFC 5580 §4.1). */
  private static final Map<LocationField, String> OPERATORS =
      Map.of(LocationField.TWAN_OPERATOR_NAME, "1", LocationField.TWAN_PLMN_ID, "2");

  /** It ties a Location-Data to its Location-Information (RFC 5580 §4.3). */
  private static final int INDEX_OCTETS = 2;

  private AccessNetworkInfo() {}

  /** The answer to a probe. */
  public static Attachment attachment(Avps answer) {
    Avps info =
        answer.find(Attribute.ACCESS_NETWORK_INFO).map(AvpField::group).orElseGet(Avps::new);
    Map<LocationField, String> places = new EnumMap<>(LocationField.class);
    TEXTS.forEach(
        (place, attribute) ->
            info.find(attribute).ifPresent(field -> places.put(place, text(field))));
    OPERATORS.forEach(
        (place, namespace) ->
            info.find(Attribute.OPERATOR_NAME)
                .map(AccessNetworkInfo::text)
                .filter(name -> name.startsWith(namespace))
                .ifPresent(name -> places.put(place, name.substring(1))));
    places.put(
        LocationField.CIVIC_ADDRESS,
        info.all(Attribute.LOCATION_DATA).stream()
            .map(AvpField::bytes)
            .filter(data -> data.length > INDEX_OCTETS)
            .map(
                data ->
                    Base64.getEncoder()
                        .encodeToString(Arrays.copyOfRange(data, INDEX_OCTETS, data.length)))
            .collect(Collectors.joining(" ")));
    answer
        .find(Attribute.LOCAL_TIME_ZONE)
        .ifPresent(zone -> NodeReports.addTimeZone(places, zone.group()));
    places.entrySet().removeIf(part -> !part.getKey().admits(part.getValue()));
    return Attachment.SILENT.at(places.isEmpty() ? null : new Location(places, null, null));
  }

  private static String text(AvpField field) {
    return new String(field.bytes(), UTF_8);
  }
}
