package io.shardhss.core.model.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The index key of a pattern. Stored data depends on its form.
 *
 * @param scope the scheme and the host
 * @param text the start of a user part and an asterisk, or an asterisk and its end
 */
public record Anchor(String scope, String text) {
  private static final int MAX_LITERAL = 48;

  /** The longer of the two ends is the more telling. */
  static Anchor of(String scope, String start, String end) {
    return start.length() >= end.length()
        ? starting(scope, start, start.length())
        : ending(scope, end, end.length());
  }

  /**
   * Every anchor under which a pattern that covers the identity can stand. They share their scope.
   */
  public static List<Anchor> all(PublicIdentity identity) {
    String scope = identity.scope();
    String user = SipUris.unescaped(identity.user());
    return IntStream.rangeClosed(0, Math.min(MAX_LITERAL, user.length()))
        .boxed()
        .flatMap(length -> Stream.of(starting(scope, user, length), ending(scope, user, length)))
        .distinct()
        .toList();
  }

  private static Anchor starting(String scope, String text, int length) {
    return new Anchor(scope, plain(text.substring(0, Math.min(MAX_LITERAL, length))) + "*");
  }

  private static Anchor ending(String scope, String text, int length) {
    return new Anchor(
        scope, "*" + plain(text.substring(text.length() - Math.min(MAX_LITERAL, length))));
  }

  /** A cut may leave half of a surrogate pair, which the store cannot encode. */
  private static String plain(String text) {
    return new String(text.getBytes(UTF_8), UTF_8);
  }
}
