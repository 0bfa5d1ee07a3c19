package io.shardhss.core.model.data;

import io.shardhss.core.model.value.Checks;
import org.jspecify.annotations.Nullable;

/** Why the HSS ends a registration (TS 29.229 §6.3.16). {@code text} is for the user. */
public record DeregistrationReason(Cause cause, @Nullable String text) {
  /** In the order of Reason-Code. */
  public enum Cause {
    PERMANENT_TERMINATION,
    NEW_SERVER_ASSIGNED,
    SERVER_CHANGE,
    REMOVE_S_CSCF
  }

  public DeregistrationReason {
    if (text != null) {
      Checks.line("text", text, 1024);
    }
  }

  public static DeregistrationReason of(Cause cause) {
    return new DeregistrationReason(cause, null);
  }
}
