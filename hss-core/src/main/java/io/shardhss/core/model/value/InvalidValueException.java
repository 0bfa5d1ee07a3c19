package io.shardhss.core.model.value;

/**
 * A value cannot be made from this input. Front ends catch it at the edge and pass the message on.
 */
public final class InvalidValueException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public InvalidValueException(String message) {
    super(message);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
