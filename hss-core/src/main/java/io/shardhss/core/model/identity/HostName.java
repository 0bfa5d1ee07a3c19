package io.shardhss.core.model.identity;

import io.shardhss.core.model.value.Checks;
import java.util.Locale;
import java.util.regex.Pattern;

/** A Diameter host or realm, in lower case: such names are compared without regard to case. */
public record HostName(String name) {
  private static final Pattern FORM = Pattern.compile("[a-zA-Z0-9_][a-zA-Z0-9_.-]{0,254}");

  public HostName {
    Checks.matching(FORM, name, "a host or realm name");
    name = name.toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return name;
  }
}
