package io.shardhss.core.model.async;

import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** The store or a shard is out of reach. */
public final class UnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean inDoubt;

  private UnavailableException(String message, boolean inDoubt, @Nullable Throwable cause) {
    super(message, cause, false, false);
    this.inDoubt = inDoubt;
  }

  public static UnavailableException nothingHappened(String message) {
    return new UnavailableException(message, false, null);
  }

  public static UnavailableException nothingHappened(String message, Throwable cause) {
    return new UnavailableException(message, false, cause);
  }

  public static UnavailableException outcomeUnknown(String message) {
    return new UnavailableException(message, true, null);
  }

  /** The unavailability behind a failed future, if that is what failed it. */
  public static Optional<UnavailableException> behind(Throwable failure) {
    Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
    return cause instanceof UnavailableException found ? Optional.of(found) : Optional.empty();
  }

  /** Whether the request may have taken effect. */
  public boolean inDoubt() {
    return inDoubt;
  }
}
