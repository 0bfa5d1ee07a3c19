package io.shardhss.diameter.xml;

import io.shardhss.core.model.data.IdentitySet;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.settings.DataReference;
import java.util.List;

/** The elements of Sh-Data that hold a value, in the order of table D.2, each with its parents. */
enum ShDataElement {
  PUBLIC_IDENTITIES("PublicIdentifiers", 0, "IMSPublicIdentity"),
  MSISDN("PublicIdentifiers", 0, "MSISDN"),
  IDENTITY_TYPE("PublicIdentifiers", 1, "IdentityType"),
  WILDCARDED_PSI("PublicIdentifiers", 1, "WildcardedPSI"),
  WILDCARDED_IMPU("PublicIdentifiers", 2, "WildcardedIMPU"),
  EXTENDED_MSISDN("PublicIdentifiers", 3, "ExtendedMSISDN"),
  ENHANCED_IDENTITIES("PublicIdentifiers", 4, "EnhancedIMSPublicIdentifiers"),
  REPOSITORY_DATA("", 0, "RepositoryData"),
  SCSCF_NAME("Sh-IMS-Data", 0, "SCSCFName"),
  IFCS("Sh-IMS-Data", 0, "IFCs"),
  IMS_USER_STATE("Sh-IMS-Data", 0, "IMSUserState"),
  CHARGING("Sh-IMS-Data", 0, "ChargingInformation"),
  PSI_ACTIVATION("Sh-IMS-Data", 1, "PSIActivation"),
  DSAI("Sh-IMS-Data", 2, "DSAI"),
  TRACE_INFO("Sh-IMS-Data", 3, "ServiceLevelTraceInfo"),
  IPV4_ADDRESS("Sh-IMS-Data", 3, "IPv4Address"),
  IPV6_PREFIX("Sh-IMS-Data", 3, "IPv6Prefix"),
  IPV6_INTERFACE("Sh-IMS-Data", 3, "IPv6InterfaceIdentifier"),
  PRIORITY_LEVEL("Sh-IMS-Data", 3, "ServicePriorityLevel"),
  REACHABILITY("Sh-IMS-Data", 3, "UEReachabilityForIP"),
  SMS("Sh-IMS-Data", 3, "SMSRegistrationInfo"),
  STN_SR("Sh-IMS-Data", 4, "STN-SR"),
  SRVCC("Sh-IMS-Data", 4, "UE-SRVCC-Capability"),
  EXTENDED_PRIORITY("Sh-IMS-Data", 4, "ExtendedPriority"),
  CSRN("Sh-IMS-Data", 4, "CSRN"),
  REFERENCE_LOCATION("Sh-IMS-Data", 5, "ReferenceLocationInformation"),
  MTRR("Sh-IMS-Data", 6, "MTRRIndication"),
  SRVCC_5G("Sh-IMS-Data", 7, "UE-5G-SRVCC-Capability"),
  CS_LOCATION("", 0, "CSLocationInformation"),
  PS_LOCATION("", 0, "PSLocationInformation"),
  CS_STATE("", 0, "CSUserState"),
  PS_STATE("", 0, "PSUserState"),
  REGISTERED_IDENTITIES("", 1, "RegisteredIdentities"),
  IMPLICIT_IDENTITIES("", 1, "ImplicitIdentities"),
  ALL_IDENTITIES("", 1, "AllIdentities"),
  ALIAS_IDENTITIES("", 1, "AliasIdentities"),
  DELETED_IDENTITIES("", 2, "DeletedIdentities"),
  TADS("", 3, "TADSinformation"),
  EPS_STATE("", 4, "EPSUserState"),
  EPS_LOCATION("", 4, "EPSLocationInformation"),
  IMSI("", 5, "IMSI"),
  TWAN_LOCATION("", 5, "TWANLocationInformation"),
  PRIVATE_IDENTITY("", 5, "IMSPrivateUserIdentity"),
  IMEISV("", 6, "IMEISV"),
  FIVE_GS_LOCATION("", 7, "Sh-5GSLocationInformation"),
  FIVE_GS_STATE("", 7, "Sh-5GSUserState");

  final String tag;
  final int extensions;

  @SuppressWarnings("ImmutableEnumChecker") // The list is immutable.
  private final List<String> parents;

  ShDataElement(String section, int extensions, String tag) {
    this.parents =
        section.isEmpty() ? XmlWriter.path(extensions) : XmlWriter.path(extensions, section);
    this.extensions = extensions;
    this.tag = tag;
  }

  List<String> parents() {
    return parents;
  }

  /** The element of a reference whose values are plain text. */
  static ShDataElement of(DataReference reference) {
    return switch (reference) {
      case IMS_USER_STATE -> IMS_USER_STATE;
      case S_CSCF_NAME -> SCSCF_NAME;
      case PSI_ACTIVATION -> PSI_ACTIVATION;
      case SERVICE_LEVEL_TRACE_INFO -> TRACE_INFO;
      case SERVICE_PRIORITY_LEVEL -> PRIORITY_LEVEL;
      case STN_SR -> STN_SR;
      case UE_SRVCC_CAPABILITY -> SRVCC;
      case IMSI -> IMSI;
      case IMS_PRIVATE_USER_IDENTITY -> PRIVATE_IDENTITY;
      case IMEISV -> IMEISV;
      case UE_5G_SRVCC_CAPABILITY -> SRVCC_5G;
      default -> throw new IllegalArgumentException(reference + " is not plain text");
    };
  }

  static ShDataElement of(IdentitySet set) {
    return switch (set) {
      case ALL -> ALL_IDENTITIES;
      case REGISTERED -> REGISTERED_IDENTITIES;
      case IMPLICIT -> IMPLICIT_IDENTITIES;
      case ALIAS -> ALIAS_IDENTITIES;
    };
  }

  static ShDataElement location(Domain domain) {
    return switch (domain) {
      case CS -> CS_LOCATION;
      case PS -> PS_LOCATION;
      case EPS -> EPS_LOCATION;
      case TWAN -> TWAN_LOCATION;
      case FIVE_GS -> FIVE_GS_LOCATION;
    };
  }

  static ShDataElement state(Domain domain) {
    return switch (domain) {
      case CS -> CS_STATE;
      case PS -> PS_STATE;
      case EPS -> EPS_STATE;
      case FIVE_GS -> FIVE_GS_STATE;
      case TWAN -> throw new IllegalArgumentException("a TWAN has no user state");
    };
  }
}
