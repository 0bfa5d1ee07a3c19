package io.shardhss.diameter.xml;

import static io.shardhss.diameter.xml.XmlWriter.element;
import static io.shardhss.diameter.xml.XmlWriter.leaf;
import static io.shardhss.diameter.xml.XmlWriter.leaves;

import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.network.LocationField;
import java.util.List;

/** The five kinds of location, as table D.2 has them. */
record LocationXml(Datum.Located location) {
  String content() {
    XmlWriter xml = new XmlWriter();
    return (switch (location.domain()) {
          case CS ->
              xml.add(
                      0,
                      part("LocationNumber", LocationField.LOCATION_NUMBER) + area() + position())
                  .add(
                      0,
                      node("VLRNumber", LocationField.VLR_NUMBER)
                          + node("MSCNumber", LocationField.MSC_NUMBER)
                          + age())
                  .add(1, subscriberGroup())
                  .add(2, trackingArea())
                  .add(3, timeZone());
          case PS ->
              xml.add(0, area() + part("RoutingAreaId", LocationField.ROUTING_AREA_ID) + position())
                  .add(0, node("SGSNNumber", LocationField.SGSN_NUMBER) + age())
                  .add(1, subscriberGroup())
                  .add(2, visited() + radio());
          case EPS ->
              xml.add(
                      0,
                      trackingArea()
                          + position()
                          + part("MMEName", LocationField.MME_NAME)
                          + age()
                          + subscriberGroup())
                  .add(1, visited())
                  .add(2, radio());
          case FIVE_GS ->
              xml.add(
                      0,
                      part("NRCellGlobalId", LocationField.NR_CELL_GLOBAL_ID)
                          + trackingArea()
                          + position())
                  .add(
                      0,
                      part("AMFAddress", LocationField.AMF_ADDRESS)
                          + part("SMSFAddress", LocationField.SMSF_ADDRESS))
                  .add(0, age() + visited() + radio());
          case TWAN ->
              xml.add(
                      0,
                      part("TWAN-SSID", LocationField.TWAN_SSID)
                          + part("TWAN-BSSID", LocationField.TWAN_BSSID))
                  .add(0, part("TWAN-PLMNID", LocationField.TWAN_PLMN_ID) + civicAddresses())
                  .add(
                      0,
                      part("TWANOperatorName", LocationField.TWAN_OPERATOR_NAME)
                          + timeZone()
                          + part("LogicalAccessID", LocationField.LOGICAL_ACCESS_ID));
        })
        .close();
  }

  private String area() {
    return part("CellGlobalId", LocationField.CELL_GLOBAL_ID)
        + part("ServiceAreaId", LocationField.SERVICE_AREA_ID)
        + part("LocationAreaId", LocationField.LOCATION_AREA_ID);
  }

  private String trackingArea() {
    return part("E-UTRANCellGlobalId", LocationField.E_UTRAN_CELL_GLOBAL_ID)
        + part("TrackingAreaId", LocationField.TRACKING_AREA_ID);
  }

  private String position() {
    return part("GeographicalInformation", LocationField.GEOGRAPHICAL_INFORMATION)
        + part("GeodeticInformation", LocationField.GEODETIC_INFORMATION);
  }

  private String age() {
    return leaf("CurrentLocationRetrieved", location.current() ? true : null)
        + leaf("AgeOfLocationInformation", location.age());
  }

  private String visited() {
    return part("VisitedPLMNID", LocationField.VISITED_PLMN_ID) + timeZone();
  }

  private String radio() {
    return part("RATtype", LocationField.RAT_TYPE);
  }

  private String timeZone() {
    return around(
        "LocalTimeZone",
        part("TimeZone", LocationField.TIME_ZONE)
            + part("DaylightSavingTime", LocationField.DAYLIGHT_SAVING_TIME));
  }

  private String subscriberGroup() {
    return around(
        "UserCSGInformation",
        part("CSGId", LocationField.CSG_ID)
            + around(
                "Extension",
                part("AccessMode", LocationField.ACCESS_MODE) + part("CMI", LocationField.CMI)));
  }

  private String civicAddresses() {
    String all = location.places().get(LocationField.CIVIC_ADDRESS);
    return all == null ? "" : leaves("CivicAddress", List.of(all.split(" ")));
  }

  private String node(String name, LocationField place) {
    return around(name, part("Address", place));
  }

  private String part(String name, LocationField place) {
    return leaf(name, location.places().get(place));
  }

  private static String around(String name, String content) {
    return content.isEmpty() ? "" : element(name, content);
  }
}
