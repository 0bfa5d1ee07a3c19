package io.shardhss.core.model.settings;

import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import java.util.stream.Stream;

/** Table 7.6.1 of TS 29.328 (Release 18). */
public enum DataReference {
  // Keys: U public user identity, S public service identity, M MSISDN, X external identifier.
  // Further keys: p private identity, i Service-Indication, s Identity-Set, n Server-Name, t
  // DSAI-Tag,
  // d Requested-Domain, c Current-Location.
  // Operations: R Sh-Pull, W Sh-Update, N Sh-Subs-Notif.
  REPOSITORY_DATA(0, "RepositoryData", "US i", "RWN"),
  IMS_PUBLIC_IDENTITY(10, "IMSPublicIdentity", "USMX s", "RN"),
  IMS_USER_STATE(11, "IMSUserState", "U", "RN"),
  S_CSCF_NAME(12, "S-CSCFName", "US", "RN"),
  INITIAL_FILTER_CRITERIA(13, "InitialFilterCriteria", "US n", "RN"),
  LOCATION_INFORMATION(14, "LocationInformation", "UMX pdc", "R"),
  USER_STATE(15, "UserState", "UMX pd", "R"),
  CHARGING_INFORMATION(16, "ChargingInformation", "USMX", "RN"),
  MSISDN(17, "MSISDN", "UMX p", "R"),
  PSI_ACTIVATION(18, "PSIActivation", "S", "RWN"),
  DSAI(19, "DSAI", "US tn", "RWN"),
  SERVICE_LEVEL_TRACE_INFO(21, "ServiceLevelTraceInfo", "UMX", "RN"),
  IP_ADDRESS_SECURE_BINDING(22, "IPAddressSecureBindingInformation", "U", "RN"),
  SERVICE_PRIORITY_LEVEL(23, "ServicePriorityLevel", "UMX", "RN"),
  SMS_REGISTRATION_INFO(24, "SMSRegistrationInfo", "UMX p", "RW"),
  UE_REACHABILITY_FOR_IP(25, "UEReachabilityForIP", "UMX p", "N"),
  TADS_INFORMATION(26, "TADSinformation", "UM p", "R"),
  STN_SR(27, "STN-SR", "UM p", "RW"),
  UE_SRVCC_CAPABILITY(28, "UE-SRVCC-Capability", "UM p", "RN"),
  EXTENDED_PRIORITY(29, "ExtendedPriority", "UMX", "RN"),
  CSRN(30, "CSRN", "UM p", "R"),
  REFERENCE_LOCATION_INFORMATION(31, "ReferenceLocationInformation", "U p", "R"),
  IMSI(32, "IMSI", "UMX p", "R"),
  IMS_PRIVATE_USER_IDENTITY(33, "IMSPrivateUserIdentity", "U", "RN"),
  IMEISV(34, "IMEISV", "UMX p", "RN"),
  UE_5G_SRVCC_CAPABILITY(35, "UE-5G-SRVCC-Capability", "UM p", "RN");

  /** The access keys. A User-Identity holds one of the first four. */
  public enum Key {
    PUBLIC_USER_IDENTITY('U'),
    PUBLIC_SERVICE_IDENTITY('S'),
    MSISDN('M'),
    EXTERNAL_IDENTIFIER('X'),
    PRIVATE_IDENTITY('p'),
    SERVICE_INDICATION('i'),
    IDENTITY_SET('s'),
    SERVER_NAME('n'),
    DSAI_TAG('t'),
    REQUESTED_DOMAIN('d'),
    CURRENT_LOCATION('c');

    private final char letter;

    Key(char letter) {
      this.letter = letter;
    }
  }

  private final int number;
  private final String label;
  private final String keys;
  private final String operations;

  DataReference(int number, String label, String keys, String operations) {
    this.number = number;
    this.label = label;
    this.keys = keys;
    this.operations = operations;
  }

  public static DataReference numbered(long number) {
    for (DataReference reference : values()) {
      if (reference.number == number) {
        return reference;
      }
    }
    throw new InvalidValueException(number + " is not a Data-Reference");
  }

  /** The reference with this name, whatever its case and hyphens. */
  public static DataReference named(String name) {
    return Stream.of(values())
        .filter(
            reference -> reference.label.replace("-", "").equalsIgnoreCase(name.replace("-", "")))
        .findFirst()
        .orElseThrow(
            () -> new InvalidValueException(Checks.quote(name) + " is not a Data-Reference"));
  }

  public int number() {
    return number;
  }

  public String label() {
    return label;
  }

  public boolean isKeyedBy(Key key) {
    return keys.indexOf(key.letter) >= 0;
  }

  public boolean offers(Operation operation) {
    return operations.contains(
        switch (operation) {
          case PULL -> "R";
          case UPDATE -> "W";
          case SUBSCRIBE -> "N";
        });
  }
}
