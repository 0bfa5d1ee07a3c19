package io.shardhss.core.model.access;

import io.shardhss.core.model.value.Checks;
import java.util.regex.Pattern;

/** The name of a user of the API. */
public record UserName(String name) {
  private static final Pattern FORM =
      Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._@+'-]{0,127}");

  public UserName {
    Checks.matching(FORM, name, "a user's name of up to 128 letters, digits and . _ @ + ' -");
  }

  @Override
  public String toString() {
    return name;
  }
}
