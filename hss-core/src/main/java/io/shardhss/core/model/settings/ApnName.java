package io.shardhss.core.model.settings;

import io.shardhss.core.model.value.Checks;
import java.util.Locale;
import java.util.regex.Pattern;

/** The network identifier of an access point, in lower case, or the wildcard (TS 23.003 §9). */
public record ApnName(String name) implements SharedName {
  /** No name of a service profile has a control character. */
  static final String MARK = "apn\t";

  private static final Pattern FORM = Pattern.compile("\\*|(?=.{1,62}$)[\\w-]+(\\.[\\w-]+)*");

  public ApnName {
    Checks.matching(FORM, name, "an APN of up to 62 letters, digits, hyphens and dots");
    name = name.toLowerCase(Locale.ROOT);
  }

  public boolean isWildcard() {
    return name.equals("*");
  }

  @Override
  public String key() {
    return MARK + name;
  }

  @Override
  public String label() {
    return "APN " + name;
  }

  @Override
  public String field() {
    return "apns";
  }

  @Override
  public String toString() {
    return name;
  }
}
