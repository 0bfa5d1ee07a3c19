package io.shardhss.core.locating.port;

import static java.util.Objects.requireNonNullElse;

/** Something that the operator can mend keeps a part from starting. The message says what. */
public final class CannotStartException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public CannotStartException(String sentence) {
    super(sentence);
  }

  /** Ends the sentence with the innermost cause. */
  public CannotStartException(String sentence, Throwable cause) {
    super(sentence + ": " + innermost(cause), cause);
  }

  private static String innermost(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName())
        .lines()
        .findFirst()
        .orElse("");
  }
}
