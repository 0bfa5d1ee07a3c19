package io.shardhss.core.model.identity;

/** A name by which the directory finds a subscriber. It has one owner at a time. */
public sealed interface Identity
    permits PublicIdentity, PrivateIdentity, Msisdn, Imsi, Iccid, ReplacedSim, ExternalIdentifier {
  /** Unique across the kinds of identity. It is stored, so its form is fixed. */
  String key();

  default boolean isWildcard() {
    return false;
  }

  static Identity of(String key) {
    int colon = key.indexOf(':');
    String name = key.substring(colon + 1);
    return switch (key.substring(0, colon)) {
      case "impi" -> new PrivateIdentity(name);
      case "msisdn" -> new Msisdn(name);
      case "imsi" -> new Imsi(name);
      case "iccid" -> new Iccid(name);
      case "replaced" -> new ReplacedSim(new Imsi(name));
      case "external" -> new ExternalIdentifier(name);
      default -> new PublicIdentity(key);
    };
  }

  /** A user as people write one: a URI, an external identifier, or the digits of an MSISDN. */
  static Identity user(String text) {
    if (text.indexOf(':') >= 0) {
      return new PublicIdentity(text);
    }
    return text.indexOf('@') >= 0 ? new ExternalIdentifier(text) : new Msisdn(text);
  }
}
