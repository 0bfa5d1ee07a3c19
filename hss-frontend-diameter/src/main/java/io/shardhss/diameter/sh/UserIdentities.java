package io.shardhss.diameter.sh;

import io.shardhss.core.identity.Identity;
import io.shardhss.core.identity.Msisdn;
import io.shardhss.core.identity.PublicIdentity;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import java.util.HexFormat;
import java.util.Optional;

/** The User-Identity AVP (§6.3.1). */
final class UserIdentities {
  private UserIdentities() {}

  /** Gives nothing for an External-Identifier, which cannot be provisioned. */
  static Optional<Identity> read(Avps request) {
    Avps group = request.one(Attribute.USER_IDENTITY).group();
    Optional<Identity> identity =
        group
            .find(Attribute.PUBLIC_IDENTITY)
            .<Identity>map(uri -> uri.as(PublicIdentity::new))
            .or(
                () ->
                    group
                        .find(Attribute.MSISDN)
                        .map(number -> number.read(tbcd -> new Msisdn(digits(tbcd.bytes())))));
    if (identity.isEmpty() && group.find(Attribute.EXTERNAL_IDENTIFIER).isEmpty()) {
      throw Avps.missing(Attribute.PUBLIC_IDENTITY);
    }
    return identity;
  }

  static Avps of(String uri) {
    return new Avps().add(Attribute.PUBLIC_IDENTITY, uri);
  }

  static Avps of(Msisdn number) {
    String digits = number.digits();
    return new Avps()
        .add(
            Attribute.MSISDN,
            HexFormat.of().parseHex(swapped(digits.length() % 2 == 0 ? digits : digits + "f")));
  }

  private static String digits(byte[] tbcd) {
    return swapped(HexFormat.of().formatHex(tbcd)).replaceFirst("f$", "");
  }

  /** The first digit of each pair is in the low nibble, and f fills the last octet (§6.3.2). */
  private static String swapped(String nibbles) {
    return nibbles.replaceAll("(.)(.)", "$2$1");
  }
}
