package io.shardhss.core.model.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The canonical form of a SIP URI (RFC 3261 §10.3, §19.1.4): no parameters or headers, the host in
 * lower case, and an escape only where the user part needs one.
 */
final class SipUris {
  private static final Pattern HOST =
      Pattern.compile("([a-zA-Z0-9_][a-zA-Z0-9_.-]*|\\[[0-9a-fA-F:.]+])(:[0-9]{1,5})?");
  private static final Pattern ESCAPES = Pattern.compile("(?:%[0-9a-fA-F]{2})++");
  private static final Pattern ESCAPED_SIGN = Pattern.compile("%(?!20|25|7F)[2-7][0-9A-F]");
  private static final String UNESCAPED_MARKS = "-_.!~*'()&=+$,;?/";
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private SipUris() {}

  /** The canonical form of what follows the scheme, if it is valid. */
  static Optional<String> canonical(String text) {
    int open = text.indexOf('!');
    int close = text.lastIndexOf('!', text.lastIndexOf('@'));
    boolean wildcard = open >= 0 && open < text.indexOf('@') && close > open;
    int at = text.indexOf('@', wildcard ? close : 0);
    int end = at + 1;
    while (end < text.length() && text.charAt(end) != ';' && text.charAt(end) != '?') {
      end++;
    }
    String host = text.substring(at + 1, end);
    if (at == 0 || text.indexOf(' ') >= 0 || !HOST.matcher(host).matches()) {
      return Optional.empty();
    }
    String lowerHost = host.toLowerCase(Locale.ROOT);
    if (at < 0) {
      return Optional.of(lowerHost);
    }
    return user(text.substring(0, at)).map(user -> withPlainExpression(user) + "@" + lowerHost);
  }

  /** Between the marks of a wildcard, the signs of a regular expression stand unescaped. */
  private static String withPlainExpression(String user) {
    int open = user.indexOf('!');
    int close = user.lastIndexOf('!');
    return open == close
        ? user
        : user.substring(0, open)
            + ESCAPED_SIGN
                .matcher(user.substring(open, close))
                .replaceAll(sign -> Matcher.quoteReplacement(unescaped(sign.group())))
            + user.substring(close);
  }

  /** The characters that a user part stands for. */
  static String unescaped(String user) {
    return ESCAPES
        .matcher(user)
        .replaceAll(
            run ->
                Matcher.quoteReplacement(
                    new String(HEX.parseHex(run.group().replace("%", "")), UTF_8)));
  }

  private static Optional<String> user(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    StringBuilder user = new StringBuilder(bytes.length);
    for (int i = 0; i < bytes.length; i++) {
      int octet = bytes[i] & 0xFF;
      if (octet == '%') {
        if (i + 2 >= bytes.length
            || !HexFormat.isHexDigit(bytes[i + 1])
            || !HexFormat.isHexDigit(bytes[i + 2])) {
          return Optional.empty();
        }
        octet = HexFormat.fromHexDigit(bytes[i + 1]) * 16 + HexFormat.fromHexDigit(bytes[i + 2]);
        i += 2;
      }
      if (octet < 0x80
          && (Character.isLetterOrDigit(octet) || UNESCAPED_MARKS.indexOf(octet) >= 0)) {
        user.append((char) octet);
      } else {
        user.append('%').append(HEX.toHexDigits((byte) octet));
      }
    }
    return Optional.of(user.toString());
  }
}
