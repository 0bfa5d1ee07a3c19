package io.shardhss.servicedata.binary;

import io.shardhss.servicedata.value.Located;
import io.shardhss.servicedata.value.ServiceDataException;
import io.shardhss.servicedata.value.Text;
import java.util.HexFormat;
import java.util.Locale;

/** Bytes that this library does not interpret. */
public record Octets(String hex) {
  static final Octets NONE = new Octets("");

  public Octets {
    ServiceDataException.require(
        hex.length() % 2 == 0 && hex.chars().allMatch(HexFormat::isHexDigit),
        () -> "must be pairs of hexadecimal digits");
    hex = hex.toLowerCase(Locale.ROOT);
  }

  public static Octets of(byte[] bytes) {
    return new Octets(HexFormat.of().formatHex(bytes));
  }

  static Octets of(Located json) {
    String hex = json.as(Text.ANY);
    return json.make(() -> new Octets(hex));
  }

  public byte[] toArray() {
    return HexFormat.of().parseHex(hex);
  }

  public int length() {
    return hex.length() / 2;
  }
}
