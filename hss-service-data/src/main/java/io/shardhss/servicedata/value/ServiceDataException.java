package io.shardhss.servicedata.value;

import java.util.function.Supplier;

/** Service data, or a value for it, is wrong. The message says where and why. */
public final class ServiceDataException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int QUOTED = 60;

  public ServiceDataException(String message) {
    super(message);
  }

  public static void require(boolean condition, Supplier<String> otherwise) {
    if (!condition) {
      throw new ServiceDataException(otherwise.get());
    }
  }

  /** Does some work, and says where its complaint belongs. */
  public static <T> T at(String place, Supplier<T> work) {
    try {
      return work.get();
    } catch (ServiceDataException wrong) {
      throw new ServiceDataException(place + ": " + wrong.getMessage());
    }
  }

  /** Somebody's text, short and on one line. */
  public static String quote(String text) {
    String start = text.length() > QUOTED ? text.substring(0, QUOTED) + "..." : text;
    return '"' + start.replaceAll("[\\p{Cc}\\p{Cs}]", "?") + '"';
  }
}
