package io.shardhss.core.model.identity;

import io.shardhss.core.model.value.Checks;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** A mobile network, as its MCC and its MNC (TS 23.003 §12.1). */
public record Plmn(String digits) {
  private static final Pattern FORM = Pattern.compile("[0-9]{5,6}");

  public Plmn {
    Checks.matching(FORM, digits, "an MCC and an MNC, such as 00101");
  }

  /** TS 29.272 §7.3.9. An f stands for the third digit that an MNC lacks. */
  public static Plmn of(byte[] octets) {
    Checks.require(octets.length == 3, "a PLMN has 3 octets");
    return new Plmn(
        HexFormat.of()
            .formatHex(octets)
            .replaceFirst("(.)(.)(.)(.)(.)(.)", "$2$1$4$6$5$3")
            .replaceFirst("f$", ""));
  }

  public String hex() {
    return (digits + "f").replaceFirst("(.)(.)(.)(.)(.)(.).?", "$2$1$6$3$5$4");
  }

  public boolean isHomeOf(Imsi imsi) {
    return imsi.digits().startsWith(digits);
  }

  @Override
  public String toString() {
    return digits;
  }
}
