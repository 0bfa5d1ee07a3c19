package io.shardhss.core.model.identity;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The canonical form of a tel URI (RFC 3966): no visual separators, and no parameters but the
 * context without which a local number means nothing.
 */
final class TelUris {
  private static final Pattern SEPARATORS = Pattern.compile("[-.()]");
  private static final Pattern GLOBAL = Pattern.compile("\\+[0-9]{1,15}");
  private static final Pattern WILDCARD =
      Pattern.compile("(\\+[-.()0-9]*|)(!\\S*!)([-.()0-9]*)(?:;[^!]*)?");
  private static final Pattern LOCAL = Pattern.compile("[0-9a-f*#]{1,32}");
  private static final Pattern CONTEXT = Pattern.compile(";phone-context=([-+.()a-z0-9]+)(;|$)");

  private TelUris() {}

  /** The canonical form of what follows the scheme, if it is valid. */
  static Optional<String> canonical(String text) {
    Matcher wildcard = WILDCARD.matcher(text);
    if (wildcard.matches()) {
      return Optional.of(
          withoutSeparators(wildcard.group(1))
              + wildcard.group(2)
              + withoutSeparators(wildcard.group(3)));
    }
    String lower = text.toLowerCase(Locale.ROOT);
    String number = withoutSeparators(lower.split(";", 2)[0]);
    if (GLOBAL.matcher(number).matches()) {
      return Optional.of(number);
    }
    Matcher context = CONTEXT.matcher(lower);
    if (!LOCAL.matcher(number).matches()) {
      return Optional.empty();
    }
    if (!context.find()) {
      // RFC 3966 requires a context, but networks have national numbers without one.
      return Optional.of(number).filter(digits -> lower.matches("[-.()0-9]+"));
    }
    String place = context.group(1);
    return Optional.of(
        number + ";phone-context=" + (place.startsWith("+") ? withoutSeparators(place) : place));
  }

  private static String withoutSeparators(String number) {
    return SEPARATORS.matcher(number).replaceAll("");
  }
}
