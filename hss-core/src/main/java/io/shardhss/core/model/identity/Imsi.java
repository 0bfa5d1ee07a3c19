package io.shardhss.core.model.identity;

import io.shardhss.core.model.value.Checks;
import java.util.regex.Pattern;

/** An international mobile subscription identity (TS 23.003 §2.2). */
public record Imsi(String digits) implements Identity {
  private static final Pattern FORM = Pattern.compile("[0-9]{6,15}");

  public Imsi {
    Checks.matching(FORM, digits, "an IMSI of 6 to 15 digits");
  }

  @Override
  public String key() {
    return "imsi:" + digits;
  }

  @Override
  public String toString() {
    return digits;
  }
}
