package io.shardhss.core.model.identity;

import io.shardhss.core.model.value.Checks;
import java.util.Locale;
import java.util.regex.Pattern;

/** The name of a device that has no number (TS 23.003 §19.7.2). Its domain has no case. */
public record ExternalIdentifier(String name) implements Identity {
  private static final Pattern FORM = Pattern.compile("[^@:\\s]+@[^@:\\s]+");

  public ExternalIdentifier {
    Checks.line("an external identifier", name, 253);
    Checks.matching(FORM, name, "an external identifier such as device@domain");
    int at = name.indexOf('@');
    name = name.substring(0, at) + name.substring(at).toLowerCase(Locale.ROOT);
  }

  @Override
  public String key() {
    return "external:" + name;
  }

  @Override
  public String toString() {
    return name;
  }
}
