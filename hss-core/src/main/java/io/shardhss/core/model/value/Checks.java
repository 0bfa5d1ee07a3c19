package io.shardhss.core.model.value;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The checks that constructors make. */
public final class Checks {
  private static final int MAX_QUOTED = 200;

  private Checks() {}

  public static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new InvalidValueException(otherwise);
    }
  }

  /** Text of 1 to {@code max} characters on one line, all of which XML can carry. */
  public static String line(String what, String text, int max) {
    text(what, text, max);
    for (int i = 0; i < text.length(); i++) {
      if (Character.isISOControl(text.charAt(i))) {
        throw new InvalidValueException(what + " holds a control character");
      }
    }
    return text;
  }

  /** Text of 1 to {@code max} characters, all of which XML can carry. */
  public static String text(String what, String text, int max) {
    if (text.isEmpty() || text.length() > max) {
      throw new InvalidValueException(what + " must have 1 to " + max + " characters");
    }
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < ' ' || c >= Character.MIN_SURROGATE)
          && !isXmlCharacter(text.codePointAt(Character.isHighSurrogate(c) ? i++ : i))) {
        throw new InvalidValueException(what + " holds a character that is not text");
      }
    }
    return text;
  }

  public static void matching(Pattern pattern, String text, String expected) {
    if (!pattern.matcher(text).matches()) {
      throw new InvalidValueException(quote(text) + " is not " + expected);
    }
  }

  /** An immutable copy of at most {@code max} items. */
  public static <T> List<T> atMost(int max, String what, List<T> items) {
    require(items.size() <= max, what + " may have at most " + max + " items");
    return List.copyOf(items);
  }

  public static void distinct(String what, Stream<?> items) {
    Set<Object> seen = new HashSet<>();
    items.forEach(item -> require(seen.add(item), what + " has " + item + " twice"));
  }

  /** Somebody's text, made safe for a message or a log line. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .limit(MAX_QUOTED)
        .map(c -> Character.isISOControl(c) || !isXmlCharacter(c) ? '?' : c)
        .forEach(quoted::appendCodePoint);
    return quoted.append(text.length() > MAX_QUOTED ? "...\"" : "\"").toString();
  }

  /** XML 1.0 §2.2. */
  private static boolean isXmlCharacter(int c) {
    return c < ' '
        ? c == '\t' || c == '\n' || c == '\r'
        : c < 0xD800 || (c >= 0xE000 && c <= 0xFFFD) || c >= 0x10000;
  }
}
