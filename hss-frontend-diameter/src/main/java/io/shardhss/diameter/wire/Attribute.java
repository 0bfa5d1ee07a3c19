package io.shardhss.diameter.wire;

import io.netty.util.collection.LongObjectHashMap;
import io.netty.util.collection.LongObjectMap;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The AVPs that the HSS knows: RFC 6733 §4.5, table 6.3.1 of TS 29.229 and TS 29.329, TS 29.272
 * §7.3, TS 29.273 §8.2.3, and those they refer to.
 */
public enum Attribute {
  // Flags: V has the vendor 3GPP, E the vendor ETSI, M is sent as mandatory.
  USER_NAME(1, Type.OCTETS, "M"),
  FRAMED_IP_ADDRESS(8, Type.OCTETS, "M"),
  CLASS(25, Type.OCTETS, "M"),
  PROXY_STATE(33, Type.OCTETS, "M"),
  EVENT_TIMESTAMP(55, Type.WORD, "M"),
  FRAMED_INTERFACE_ID(96, Type.OCTETS, "M"),
  FRAMED_IPV6_PREFIX(97, Type.OCTETS, "M"),
  DIGEST_REALM(104, Type.OCTETS, "M"),
  DIGEST_QOP(110, Type.OCTETS, "M"),
  DIGEST_ALGORITHM(111, Type.OCTETS, "M"),
  DIGEST_HA1(121, Type.OCTETS, "M"),
  HOST_IP_ADDRESS(257, Type.ADDRESS, "M"),
  AUTH_APPLICATION_ID(258, Type.WORD, "M"),
  ACCT_APPLICATION_ID(259, Type.WORD, "M"),
  VENDOR_SPECIFIC_APPLICATION_ID(260, Type.GROUPED, "M"),
  REDIRECT_HOST_USAGE(261, Type.WORD, "M"),
  REDIRECT_MAX_CACHE_TIME(262, Type.WORD, "M"),
  SESSION_ID(263, Type.OCTETS, "M"),
  ORIGIN_HOST(264, Type.OCTETS, "M"),
  SUPPORTED_VENDOR_ID(265, Type.WORD, "M"),
  VENDOR_ID(266, Type.WORD, "M"),
  FIRMWARE_REVISION(267, Type.WORD, ""),
  RESULT_CODE(268, Type.WORD, "M"),
  PRODUCT_NAME(269, Type.OCTETS, ""),
  DISCONNECT_CAUSE(273, Type.WORD, "M"),
  AUTH_SESSION_STATE(277, Type.WORD, "M"),
  ORIGIN_STATE_ID(278, Type.WORD, "M"),
  /** Grouped, but what it holds may well be malformed. */
  FAILED_AVP(279, Type.OCTETS, "M"),
  PROXY_HOST(280, Type.OCTETS, "M"),
  ERROR_MESSAGE(281, Type.OCTETS, ""),
  ROUTE_RECORD(282, Type.OCTETS, "M"),
  DESTINATION_REALM(283, Type.OCTETS, "M"),
  PROXY_INFO(284, Type.GROUPED, "M"),
  REDIRECT_HOST(292, Type.OCTETS, "M"),
  DESTINATION_HOST(293, Type.OCTETS, "M"),
  ERROR_REPORTING_HOST(294, Type.OCTETS, ""),
  ORIGIN_REALM(296, Type.OCTETS, "M"),
  EXPERIMENTAL_RESULT(297, Type.GROUPED, "M"),
  EXPERIMENTAL_RESULT_CODE(298, Type.WORD, "M"),
  INBAND_SECURITY_ID(299, Type.WORD, "M"),
  DRMP(301, Type.WORD, ""),
  OC_SUPPORTED_FEATURES(621, Type.GROUPED, ""),
  OC_FEATURE_VECTOR(622, Type.OCTETS, ""),
  OC_OLR(623, Type.GROUPED, ""),
  OC_SEQUENCE_NUMBER(624, Type.OCTETS, ""),
  OC_VALIDITY_DURATION(625, Type.WORD, ""),
  OC_REPORT_TYPE(626, Type.WORD, ""),
  OC_REDUCTION_PERCENTAGE(627, Type.WORD, ""),
  SOURCE_ID(649, Type.OCTETS, ""),
  LOAD(650, Type.GROUPED, ""),
  LOAD_TYPE(651, Type.WORD, ""),
  LOAD_VALUE(652, Type.OCTETS, ""),

  LINE_IDENTIFIER(500, Type.OCTETS, "E"),
  VISITED_NETWORK_IDENTIFIER(600, Type.OCTETS, "VM"),
  PUBLIC_IDENTITY(601, Type.OCTETS, "VM"),
  SERVER_NAME(602, Type.OCTETS, "VM"),
  SERVER_CAPABILITIES(603, Type.GROUPED, "VM"),
  MANDATORY_CAPABILITY(604, Type.WORD, "VM"),
  OPTIONAL_CAPABILITY(605, Type.WORD, "VM"),
  CX_USER_DATA(606, Type.OCTETS, "VM"),
  SIP_NUMBER_AUTH_ITEMS(607, Type.WORD, "VM"),
  SIP_AUTHENTICATION_SCHEME(608, Type.OCTETS, "VM"),
  SIP_AUTHENTICATE(609, Type.OCTETS, "VM"),
  SIP_AUTHORIZATION(610, Type.OCTETS, "VM"),
  SIP_AUTHENTICATION_CONTEXT(611, Type.OCTETS, "VM"),
  SIP_AUTH_DATA_ITEM(612, Type.GROUPED, "VM"),
  SIP_ITEM_NUMBER(613, Type.WORD, "VM"),
  SERVER_ASSIGNMENT_TYPE(614, Type.WORD, "VM"),
  DEREGISTRATION_REASON(615, Type.GROUPED, "VM"),
  REASON_CODE(616, Type.WORD, "VM"),
  REASON_INFO(617, Type.OCTETS, "VM"),
  CHARGING_INFORMATION(618, Type.GROUPED, "VM"),
  PRIMARY_EVENT_CHARGING_FUNCTION_NAME(619, Type.OCTETS, "VM"),
  SECONDARY_EVENT_CHARGING_FUNCTION_NAME(620, Type.OCTETS, "VM"),
  PRIMARY_CHARGING_COLLECTION_FUNCTION_NAME(621, Type.OCTETS, "VM"),
  SECONDARY_CHARGING_COLLECTION_FUNCTION_NAME(622, Type.OCTETS, "VM"),
  USER_AUTHORIZATION_TYPE(623, Type.WORD, "VM"),
  USER_DATA_ALREADY_AVAILABLE(624, Type.WORD, "VM"),
  CONFIDENTIALITY_KEY(625, Type.OCTETS, "VM"),
  INTEGRITY_KEY(626, Type.OCTETS, "VM"),
  SUPPORTED_FEATURES(628, Type.GROUPED, "V"),
  FEATURE_LIST_ID(629, Type.WORD, "V"),
  FEATURE_LIST(630, Type.WORD, "V"),
  ASSOCIATED_IDENTITIES(632, Type.GROUPED, "V"),
  ORIGINATING_REQUEST(633, Type.WORD, "VM"),
  WILDCARDED_PUBLIC_IDENTITY(634, Type.OCTETS, "V"),
  SIP_DIGEST_AUTHENTICATE(635, Type.GROUPED, "V"),
  WILDCARDED_IMPU(636, Type.OCTETS, "V"),
  UAR_FLAGS(637, Type.WORD, "V"),
  /** What it holds is stored and given back as it is. */
  SCSCF_RESTORATION_INFO(639, Type.GROUPED, "V"),
  ASSOCIATED_REGISTERED_IDENTITIES(647, Type.GROUPED, "V"),
  MULTIPLE_REGISTRATION_INDICATION(648, Type.WORD, "V"),
  RESTORATION_INFO(649, Type.OCTETS, "V"),
  SESSION_PRIORITY(650, Type.WORD, "V"),
  IDENTITY_WITH_EMERGENCY_REGISTRATION(651, Type.GROUPED, "V"),
  LIA_FLAGS(653, Type.WORD, "V"),
  SAR_FLAGS(655, Type.WORD, "V"),
  USER_IDENTITY(700, Type.GROUPED, "VM"),
  MSISDN(701, Type.OCTETS, "VM"),
  USER_DATA(702, Type.OCTETS, "VM"),
  DATA_REFERENCE(703, Type.WORD, "VM"),
  SERVICE_INDICATION(704, Type.OCTETS, "VM"),
  SUBS_REQ_TYPE(705, Type.WORD, "VM"),
  REQUESTED_DOMAIN(706, Type.WORD, "VM"),
  CURRENT_LOCATION(707, Type.WORD, "VM"),
  IDENTITY_SET(708, Type.WORD, "V"),
  EXPIRY_TIME(709, Type.WORD, "V"),
  SEND_DATA_INDICATION(710, Type.WORD, "V"),
  DSAI_TAG(711, Type.OCTETS, "VM"),
  ONE_TIME_NOTIFICATION(712, Type.WORD, "V"),
  REQUESTED_NODES(713, Type.WORD, "V"),
  SERVING_NODE_INDICATION(714, Type.WORD, "V"),
  REPOSITORY_DATA_ID(715, Type.GROUPED, "V"),
  SEQUENCE_NUMBER(716, Type.WORD, "V"),
  PRE_PAGING_SUPPORTED(717, Type.WORD, "V"),
  LOCAL_TIME_ZONE_INDICATION(718, Type.WORD, "V"),
  UDR_FLAGS(719, Type.WORD, "V"),
  CALL_REFERENCE_INFO(720, Type.GROUPED, "V"),
  CALL_REFERENCE_NUMBER(721, Type.OCTETS, "V"),
  AS_NUMBER(722, Type.OCTETS, "V"),
  EXTERNAL_IDENTIFIER(3111, Type.OCTETS, "VM"),

  // S6a. The groups that are never read stand as octets.
  MIP6_HOME_LINK_PREFIX(125, Type.OCTETS, "M"),
  MIP_HOME_AGENT_ADDRESS(334, Type.ADDRESS, "M"),
  MIP_HOME_AGENT_HOST(348, Type.GROUPED, "M"),
  MIP6_AGENT_INFO(486, Type.GROUPED, "M"),
  SERVICE_SELECTION(493, Type.OCTETS, "M"),
  MAX_REQUESTED_BANDWIDTH_DL(515, Type.WORD, "VM"),
  MAX_REQUESTED_BANDWIDTH_UL(516, Type.WORD, "VM"),
  EXTENDED_MAX_REQUESTED_BW_DL(554, Type.WORD, "V"),
  EXTENDED_MAX_REQUESTED_BW_UL(555, Type.WORD, "V"),
  SERVED_PARTY_IP_ADDRESS(848, Type.ADDRESS, "VM"),
  QOS_CLASS_IDENTIFIER(1028, Type.WORD, "VM"),
  RAT_TYPE(1032, Type.WORD, "V"),
  ALLOCATION_RETENTION_PRIORITY(1034, Type.GROUPED, "V"),
  PRIORITY_LEVEL(1046, Type.WORD, "V"),
  PRE_EMPTION_CAPABILITY(1047, Type.WORD, "V"),
  PRE_EMPTION_VULNERABILITY(1048, Type.WORD, "V"),
  SUBSCRIPTION_DATA(1400, Type.GROUPED, "VM"),
  TERMINAL_INFORMATION(1401, Type.GROUPED, "VM"),
  IMEI(1402, Type.OCTETS, "VM"),
  SOFTWARE_VERSION(1403, Type.OCTETS, "VM"),
  ULR_FLAGS(1405, Type.WORD, "VM"),
  ULA_FLAGS(1406, Type.WORD, "VM"),
  VISITED_PLMN_ID(1407, Type.OCTETS, "VM"),
  REQUESTED_EUTRAN_AUTHENTICATION_INFO(1408, Type.GROUPED, "VM"),
  REQUESTED_UTRAN_GERAN_AUTHENTICATION_INFO(1409, Type.GROUPED, "VM"),
  NUMBER_OF_REQUESTED_VECTORS(1410, Type.WORD, "VM"),
  RE_SYNCHRONIZATION_INFO(1411, Type.OCTETS, "VM"),
  IMMEDIATE_RESPONSE_PREFERRED(1412, Type.WORD, "VM"),
  AUTHENTICATION_INFO(1413, Type.GROUPED, "VM"),
  E_UTRAN_VECTOR(1414, Type.GROUPED, "VM"),
  UTRAN_VECTOR(1415, Type.GROUPED, "VM"),
  NETWORK_ACCESS_MODE(1417, Type.WORD, "VM"),
  ITEM_NUMBER(1419, Type.WORD, "VM"),
  CANCELLATION_TYPE(1420, Type.WORD, "VM"),
  DSR_FLAGS(1421, Type.WORD, "VM"),
  CONTEXT_IDENTIFIER(1423, Type.WORD, "VM"),
  SUBSCRIBER_STATUS(1424, Type.WORD, "VM"),
  OPERATOR_DETERMINED_BARRING(1425, Type.WORD, "VM"),
  ACCESS_RESTRICTION_DATA(1426, Type.WORD, "VM"),
  ALL_APN_CONFIGURATIONS_INCLUDED_INDICATOR(1428, Type.WORD, "VM"),
  APN_CONFIGURATION_PROFILE(1429, Type.GROUPED, "VM"),
  APN_CONFIGURATION(1430, Type.GROUPED, "VM"),
  EPS_SUBSCRIBED_QOS_PROFILE(1431, Type.GROUPED, "VM"),
  STN_SR(1433, Type.OCTETS, "VM"),
  ALERT_REASON(1434, Type.WORD, "VM"),
  AMBR(1435, Type.GROUPED, "VM"),
  CSG_ID(1437, Type.WORD, "VM"),
  PDN_GW_ALLOCATION_TYPE(1438, Type.WORD, "VM"),
  PUA_FLAGS(1442, Type.WORD, "VM"),
  NOR_FLAGS(1443, Type.WORD, "VM"),
  USER_ID(1444, Type.OCTETS, "V"),
  RAND(1447, Type.OCTETS, "VM"),
  XRES(1448, Type.OCTETS, "VM"),
  AUTN(1449, Type.OCTETS, "VM"),
  KASME(1450, Type.OCTETS, "VM"),
  PDN_TYPE(1456, Type.WORD, "VM"),
  MEID(1471, Type.OCTETS, "VM"),
  SPECIFIC_APN_INFO(1472, Type.GROUPED, "VM"),
  SGSN_NUMBER(1489, Type.OCTETS, "VM"),
  IDR_FLAGS(1490, Type.WORD, "VM"),
  IMS_VOICE_OVER_PS_SESSIONS_SUPPORTED(1492, Type.WORD, "V"),
  HOMOGENEOUS_SUPPORT_OF_IMS_VOICE_OVER_PS_SESSIONS(1493, Type.WORD, "V"),
  LAST_UE_ACTIVITY_TIME(1494, Type.WORD, "V"),
  EPS_USER_STATE(1495, Type.GROUPED, "V"),
  EPS_LOCATION_INFORMATION(1496, Type.GROUPED, "V"),
  MME_USER_STATE(1497, Type.GROUPED, "V"),
  SGSN_USER_STATE(1498, Type.GROUPED, "V"),
  USER_STATE(1499, Type.WORD, "V"),
  EMERGENCY_SERVICES(1538, Type.WORD, "V"),
  MME_LOCATION_INFORMATION(1600, Type.GROUPED, "V"),
  SGSN_LOCATION_INFORMATION(1601, Type.GROUPED, "V"),
  E_UTRAN_CELL_GLOBAL_IDENTITY(1602, Type.OCTETS, "V"),
  TRACKING_AREA_IDENTITY(1603, Type.OCTETS, "V"),
  CELL_GLOBAL_IDENTITY(1604, Type.OCTETS, "V"),
  ROUTING_AREA_IDENTITY(1605, Type.OCTETS, "V"),
  LOCATION_AREA_IDENTITY(1606, Type.OCTETS, "V"),
  SERVICE_AREA_IDENTITY(1607, Type.OCTETS, "V"),
  GEOGRAPHICAL_INFORMATION(1608, Type.OCTETS, "V"),
  GEODETIC_INFORMATION(1609, Type.OCTETS, "V"),
  CURRENT_LOCATION_RETRIEVED(1610, Type.WORD, "V"),
  AGE_OF_LOCATION_INFORMATION(1611, Type.WORD, "V"),
  ACTIVE_APN(1612, Type.GROUPED, "V"),
  ERROR_DIAGNOSTIC(1614, Type.WORD, "V"),
  UE_SRVCC_CAPABILITY(1615, Type.WORD, "V"),
  SUBSCRIBED_PERIODIC_RAU_TAU_TIMER(1619, Type.WORD, "V"),
  PUR_FLAGS(1635, Type.WORD, "V"),
  CLR_FLAGS(1638, Type.WORD, "V"),
  TIME_ZONE(1642, Type.OCTETS, "V"),
  LOCAL_TIME_ZONE(1649, Type.GROUPED, "V"),
  DAYLIGHT_SAVING_TIME(1650, Type.WORD, "V"),
  CSG_ACCESS_MODE(2317, Type.WORD, "V"),
  CSG_MEMBERSHIP_INDICATION(2318, Type.WORD, "V"),
  USER_CSG_INFORMATION(2319, Type.GROUPED, "V"),
  GMLC_ADDRESS(2405, Type.OCTETS, "V"),
  MONITORING_EVENT_CONFIG_STATUS(3142, Type.OCTETS, "VM"),
  SUPPORTED_SERVICES(3143, Type.OCTETS, "VM"),
  // SWx.
  MIP6_FEATURE_VECTOR(124, Type.OCTETS, "M"),
  OPERATOR_NAME(126, Type.OCTETS, ""),
  LOCATION_INFORMATION(127, Type.OCTETS, ""), // Never read, but a peer may mark it mandatory.
  LOCATION_DATA(128, Type.OCTETS, ""),
  LOGICAL_ACCESS_ID(302, Type.OCTETS, "E"),
  AAA_SERVER_NAME(318, Type.OCTETS, "VM"),
  SUBSCRIPTION_ID(443, Type.GROUPED, "M"),
  SUBSCRIPTION_ID_DATA(444, Type.OCTETS, "M"),
  SUBSCRIPTION_ID_TYPE(450, Type.WORD, "M"),
  NON_3GPP_USER_DATA(1500, Type.GROUPED, "VM"),
  NON_3GPP_IP_ACCESS(1501, Type.WORD, "VM"),
  NON_3GPP_IP_ACCESS_APN(1502, Type.WORD, "VM"),
  AN_TRUSTED(1503, Type.WORD, "V"),
  ANID(1504, Type.OCTETS, "VM"),
  PPR_FLAGS(1508, Type.WORD, "V"),
  AAA_FAILURE_INDICATION(1518, Type.WORD, "V"),
  SSID(1524, Type.OCTETS, "V"),
  ACCESS_NETWORK_INFO(1526, Type.GROUPED, "V"),
  BSSID(2716, Type.OCTETS, "VM"),
  // Zh.
  GBA_USER_SEC_SETTINGS(400, Type.OCTETS, "VM"),
  GUSS_TIMESTAMP(409, Type.WORD, "V");

  /** The vendor id of 3GPP. */
  public static final int TGPP = 10415;

  public static final int ETSI = 13019;

  /** Each AVP of each message is looked up here twice, so the key is not boxed. */
  private static final LongObjectMap<Attribute> BY_KEY = new LongObjectHashMap<>(1024);

  static {
    Stream.of(values()).forEach(known -> BY_KEY.put(key(known.code, known.vendor), known));
  }

  /** The data formats, as far as their lengths differ. */
  enum Type {
    OCTETS(1),
    /** Unsigned32, Enumerated and Time. */
    WORD(4),
    ADDRESS(6),
    GROUPED(0);

    /** The length of the zeros that stand for a value in Failed-AVP (§7.5). */
    final int shortest;

    Type(int shortest) {
      this.shortest = shortest;
    }
  }

  final int code;
  final int vendor;
  final Type type;
  final boolean mandatory;

  Attribute(int code, Type type, String flags) {
    this.code = code;
    this.type = type;
    int other = flags.contains("E") ? ETSI : 0;
    this.vendor = flags.contains("V") ? TGPP : other;
    this.mandatory = flags.contains("M");
  }

  static Optional<Attribute> of(int code, int vendor) {
    return Optional.ofNullable(BY_KEY.get(key(code, vendor)));
  }

  /** Names any AVP, for a message. */
  static String name(int code, int vendor) {
    return of(code, vendor)
        .map(Attribute::toString)
        .orElse(
            "AVP "
                + Integer.toUnsignedString(code)
                + (vendor == 0 ? "" : " of vendor " + Integer.toUnsignedString(vendor)));
  }

  private static long key(int code, int vendor) {
    return (long) vendor << 32 | Integer.toUnsignedLong(code);
  }

  @Override
  public String toString() {
    return Stream.of(name().split("_"))
        .map(
            word ->
                word.matches(
                        "AVP|IP|MSISDN|DSAI|IMPU|UDR|AS|OC|OLR|DRMP|SIP|UAR|LIA|SAR|SCSCF|HA1"
                            + "|RAT|ULR|NOR|PUR|PLMN|E?UTRAN|GERAN|APN|IMEI|IMS|PS|UE|SRVCC|EPS|MME|SGSN"
                            + "|AAA|AN|ANID|3GPP|GUSS")
                    ? word
                    : word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
        .collect(Collectors.joining("-"));
  }
}
