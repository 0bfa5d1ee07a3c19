package io.shardhss.diameter.wire;

import io.shardhss.core.model.identity.Msisdn;
import java.util.HexFormat;

/**
 * Digits in octets: the first of each pair is in the low nibble, and f fills the last (TS 29.329
 * §6.3.2).
 */
public final class Tbcd {
  private Tbcd() {}

  public static byte[] of(Msisdn number) {
    String digits = number.digits();
    return HexFormat.of().parseHex(swapped(digits.length() % 2 == 0 ? digits : digits + "f"));
  }

  public static String digits(byte[] octets) {
    return swapped(HexFormat.of().formatHex(octets)).replaceFirst("f$", "");
  }

  private static String swapped(String nibbles) {
    return nibbles.replaceAll("(.)(.)", "$2$1");
  }
}
