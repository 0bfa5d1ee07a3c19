package io.shardhss.core.model.access;

import java.util.Locale;

/** What a user of the API may do. Each role may do all that the ones before it may. */
public enum Role {
  READ_ONLY,
  SUPPORT,
  PROVISIONING,
  ADMIN;

  public boolean includes(Role other) {
    return compareTo(other) >= 0;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
