package io.shardhss.diameter.xml;

import static io.shardhss.diameter.xml.Markup.element;
import static io.shardhss.diameter.xml.Markup.leaf;
import static io.shardhss.diameter.xml.Markup.leaves;

import io.shardhss.core.data.Datum;
import io.shardhss.core.network.Place;
import java.util.List;

/** The five kinds of location, as table D.2 has them. */
record LocationXml(Datum.Located location) {
  String content() {
    Markup xml = new Markup();
    return (switch (location.domain()) {
          case CS ->
              xml.add(0, part("LocationNumber", Place.LOCATION_NUMBER) + area() + position())
                  .add(
                      0,
                      node("VLRNumber", Place.VLR_NUMBER)
                          + node("MSCNumber", Place.MSC_NUMBER)
                          + age())
                  .add(1, subscriberGroup())
                  .add(2, trackingArea())
                  .add(3, timeZone());
          case PS ->
              xml.add(0, area() + part("RoutingAreaId", Place.ROUTING_AREA_ID) + position())
                  .add(0, node("SGSNNumber", Place.SGSN_NUMBER) + age())
                  .add(1, subscriberGroup())
                  .add(2, visited() + radio());
          case EPS ->
              xml.add(
                      0,
                      trackingArea()
                          + position()
                          + part("MMEName", Place.MME_NAME)
                          + age()
                          + subscriberGroup())
                  .add(1, visited())
                  .add(2, radio());
          case FIVE_GS ->
              xml.add(
                      0,
                      part("NRCellGlobalId", Place.NR_CELL_GLOBAL_ID) + trackingArea() + position())
                  .add(
                      0,
                      part("AMFAddress", Place.AMF_ADDRESS)
                          + part("SMSFAddress", Place.SMSF_ADDRESS))
                  .add(0, age() + visited() + radio());
          case TWAN ->
              xml.add(0, part("TWAN-SSID", Place.TWAN_SSID) + part("TWAN-BSSID", Place.TWAN_BSSID))
                  .add(0, part("TWAN-PLMNID", Place.TWAN_PLMN_ID) + civicAddresses())
                  .add(
                      0,
                      part("TWANOperatorName", Place.TWAN_OPERATOR_NAME)
                          + timeZone()
                          + part("LogicalAccessID", Place.LOGICAL_ACCESS_ID));
        })
        .close();
  }

  private String area() {
    return part("CellGlobalId", Place.CELL_GLOBAL_ID)
        + part("ServiceAreaId", Place.SERVICE_AREA_ID)
        + part("LocationAreaId", Place.LOCATION_AREA_ID);
  }

  private String trackingArea() {
    return part("E-UTRANCellGlobalId", Place.E_UTRAN_CELL_GLOBAL_ID)
        + part("TrackingAreaId", Place.TRACKING_AREA_ID);
  }

  private String position() {
    return part("GeographicalInformation", Place.GEOGRAPHICAL_INFORMATION)
        + part("GeodeticInformation", Place.GEODETIC_INFORMATION);
  }

  private String age() {
    return leaf("CurrentLocationRetrieved", location.current() ? true : null)
        + leaf("AgeOfLocationInformation", location.age());
  }

  private String visited() {
    return part("VisitedPLMNID", Place.VISITED_PLMN_ID) + timeZone();
  }

  private String radio() {
    return part("RATtype", Place.RAT_TYPE);
  }

  private String timeZone() {
    return around(
        "LocalTimeZone",
        part("TimeZone", Place.TIME_ZONE) + part("DaylightSavingTime", Place.DAYLIGHT_SAVING_TIME));
  }

  private String subscriberGroup() {
    return around(
        "UserCSGInformation",
        part("CSGId", Place.CSG_ID)
            + around("Extension", part("AccessMode", Place.ACCESS_MODE) + part("CMI", Place.CMI)));
  }

  private String civicAddresses() {
    String all = location.places().get(Place.CIVIC_ADDRESS);
    return all == null ? "" : leaves("CivicAddress", List.of(all.split(" ")));
  }

  private String node(String name, Place place) {
    return around(name, part("Address", place));
  }

  private String part(String name, Place place) {
    return leaf(name, location.places().get(place));
  }

  private static String around(String name, String content) {
    return content.isEmpty() ? "" : element(name, content);
  }
}
