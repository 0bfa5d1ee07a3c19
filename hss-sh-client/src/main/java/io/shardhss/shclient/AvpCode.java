package io.shardhss.shclient;

/** The AVPs that the client knows, with their flags (RFC 6733 §4.5, TS 29.329 table 6.3.1). */
enum AvpCode {
  USER_NAME(1, "M"),
  HOST_IP_ADDRESS(257, "M"),
  AUTH_APPLICATION_ID(258, "M"),
  VENDOR_SPECIFIC_APPLICATION_ID(260, "M"),
  SESSION_ID(263, "M"),
  ORIGIN_HOST(264, "M"),
  SUPPORTED_VENDOR_ID(265, "M"),
  VENDOR_ID(266, "M"),
  RESULT_CODE(268, "M"),
  PRODUCT_NAME(269, ""),
  DISCONNECT_CAUSE(273, "M"),
  AUTH_SESSION_STATE(277, "M"),
  ERROR_MESSAGE(281, ""),
  DESTINATION_REALM(283, "M"),
  PROXY_INFO(284, "M"),
  REDIRECT_HOST(292, "M"),
  DESTINATION_HOST(293, "M"),
  ORIGIN_REALM(296, "M"),
  EXPERIMENTAL_RESULT(297, "M"),
  EXPERIMENTAL_RESULT_CODE(298, "M"),
  PUBLIC_IDENTITY(601, "VM"),
  SERVER_NAME(602, "VM"),
  SUPPORTED_FEATURES(628, "V"),
  FEATURE_LIST_ID(629, "V"),
  FEATURE_LIST(630, "V"),
  WILDCARDED_PUBLIC_IDENTITY(634, "V"),
  WILDCARDED_IMPU(636, "V"),
  USER_IDENTITY(700, "VM"),
  MSISDN(701, "VM"),
  USER_DATA(702, "VM"),
  DATA_REFERENCE(703, "VM"),
  SERVICE_INDICATION(704, "VM"),
  SUBS_REQ_TYPE(705, "VM"),
  REQUESTED_DOMAIN(706, "VM"),
  CURRENT_LOCATION(707, "VM"),
  IDENTITY_SET(708, "V"),
  EXPIRY_TIME(709, "V"),
  SEND_DATA_INDICATION(710, "V"),
  DSAI_TAG(711, "VM"),
  ONE_TIME_NOTIFICATION(712, "V"),
  REQUESTED_NODES(713, "V"),
  SERVING_NODE_INDICATION(714, "V"),
  PRE_PAGING_SUPPORTED(717, "V"),
  LOCAL_TIME_ZONE_INDICATION(718, "V"),
  UDR_FLAGS(719, "V"),
  EXTERNAL_IDENTIFIER(3111, "VM");

  /** The Vendor-Id of 3GPP. */
  static final int TGPP = 10415;

  final int number;
  final int vendor;
  final boolean mandatory;

  AvpCode(int number, String flags) {
    this.number = number;
    vendor = flags.contains("V") ? TGPP : 0;
    mandatory = flags.contains("M");
  }
}
