package io.shardhss.core.model.identity;

import io.shardhss.core.model.value.Checks;
import java.util.regex.Pattern;

/** An international number, as its digits (TS 23.003 §3.3). A leading plus is dropped. */
public record Msisdn(String digits) implements Identity {
  private static final Pattern FORM = Pattern.compile("\\+?[0-9]{1,15}");

  public Msisdn {
    Checks.matching(FORM, digits, "an MSISDN of 1 to 15 digits");
    digits = digits.replace("+", "");
  }

  public PublicIdentity uri() {
    return new PublicIdentity("tel:+" + digits);
  }

  @Override
  public String key() {
    return "msisdn:" + digits;
  }

  @Override
  public String toString() {
    return digits;
  }
}
