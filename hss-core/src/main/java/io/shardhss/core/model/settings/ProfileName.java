package io.shardhss.core.model.settings;

import io.shardhss.core.model.value.Checks;

/** The name of a service profile. */
public record ProfileName(String name) implements SharedName {

  public ProfileName {
    Checks.line("a service profile's name", name, 256);
  }

  @Override
  public String key() {
    return name;
  }

  @Override
  public String label() {
    return "service profile " + name;
  }

  @Override
  public String field() {
    return "serviceProfile";
  }

  @Override
  public String toString() {
    return name;
  }
}
