package io.shardhss.core.settings;

import io.shardhss.core.value.Checks;

/** The name of a service profile. */
public record ProfileName(String name) {

  public ProfileName {
    Checks.line("a service profile's name", name, 256);
  }

  @Override
  public String toString() {
    return name;
  }
}
