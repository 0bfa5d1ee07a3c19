package io.shardhss.servicedata.xml;

import io.shardhss.servicedata.value.ServiceDataException;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Text within XML 1.0. */
public final class Markup {
  private static final Pattern ILLEGAL =
      Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

  private Markup() {}

  /** Leaves out the characters that XML cannot carry. */
  public static String cleaned(String text) {
    return ILLEGAL.matcher(text).replaceAll("");
  }

  static String legal(String text) {
    ServiceDataException.require(
        !ILLEGAL.matcher(text).find(), () -> "has a character that XML cannot carry");
    return text;
  }

  static String text(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\r", "&#13;");
  }

  /** Each with a space before it. */
  static String attributes(Map<String, String> attributes) {
    StringBuilder out = new StringBuilder();
    attributes.forEach(
        (name, value) ->
            out.append(' ')
                .append(name)
                .append("=\"")
                .append(
                    text(value)
                        .replace("\"", "&quot;")
                        .replace("\n", "&#10;")
                        .replace("\t", "&#9;"))
                .append('"'));
    return out.toString();
  }

  static String qualified(@Nullable String prefix, String name) {
    return prefix == null || prefix.isEmpty() ? name : prefix + ":" + name;
  }

  /** The attribute that declares a prefix. */
  static String xmlns(@Nullable String prefix) {
    return prefix == null || prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix;
  }
}
