package io.shardhss.core.model.data;

import io.shardhss.core.model.value.Checks;

/** The key of one item of repository data. White space around it does not count. */
public record ServiceIndication(String name) {

  public ServiceIndication {
    name = Checks.text("a Service-Indication", name.strip(), 1024);
  }

  @Override
  public String toString() {
    return name;
  }
}
