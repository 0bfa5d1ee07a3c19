package io.shardhss.core.model.identity;

import io.shardhss.core.model.value.Checks;
import java.util.regex.Pattern;

/** The number that is printed on a card (ITU-T E.118). A filler F at its end is dropped. */
public record Iccid(String digits) implements Identity {
  private static final Pattern FORM = Pattern.compile("[0-9]{16,22}[fF]?");

  public Iccid {
    Checks.matching(FORM, digits, "an ICCID of 16 to 22 digits");
    digits = digits.replace("f", "").replace("F", "");
  }

  public static boolean isValid(String text) {
    return FORM.matcher(text).matches();
  }

  @Override
  public String key() {
    return "iccid:" + digits;
  }

  @Override
  public String toString() {
    return digits;
  }
}
