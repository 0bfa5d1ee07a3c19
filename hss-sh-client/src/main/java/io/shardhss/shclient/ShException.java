package io.shardhss.shclient;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A request was refused, or could not be served in time. The message names the cause. */
public final class ShException extends IOException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable ResultCode result;

  /** Whether an update may have been applied. */
  private final boolean outcomeUnknown;

  ShException(String message, @Nullable ResultCode result, boolean outcomeUnknown) {
    super(outcomeUnknown ? message + "; the update may have been applied" : message);
    this.result = result;
    this.outcomeUnknown = outcomeUnknown;
  }

  ShException(String message) {
    this(message, null, false);
  }

  /** The result that the HSS gave last. It is empty if no answer came. */
  public Optional<ResultCode> result() {
    return Optional.ofNullable(result);
  }

  /** Whether the HSS gave this result. */
  public boolean is(ResultCode code) {
    return code.equals(result);
  }

  /**
   * Whether an update may have been applied, or may yet be. If this is false, the call has changed
   * no data, and can safely be made again.
   */
  public boolean isOutcomeUnknown() {
    return outcomeUnknown;
  }
}
