package io.shardhss.core.model.identity;

import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A SIP or tel URI in the canonical form of TS 29.328 §6, whichever way it was spelled. */
public record PublicIdentity(String uri) implements Identity {
  public static final int MAX_LENGTH = 1024;

  private static final Pattern PHONE =
      Pattern.compile(
          "(?i)sips?:(?:\\+|%2b)([0-9][-.()0-9]{0,31})(?:;[^@]*)?@[^?]*;user=phone(?:[;?].*)?");

  public PublicIdentity {
    Checks.line("a public identity", uri, MAX_LENGTH);
    String rest = uri.substring(uri.indexOf(':') + 1);
    String scheme = uri.substring(0, uri.length() - rest.length()).toLowerCase(Locale.ROOT);
    Optional<String> canonical =
        switch (scheme) {
          case "sip:", "sips:" -> SipUris.canonical(rest);
          case "tel:" -> TelUris.canonical(rest);
          default -> Optional.empty();
        };
    if (canonical.isEmpty()) {
      throw new InvalidValueException(
          Checks.quote(uri) + " is not a URI such as sip:user@domain or tel:+15550100");
    }
    uri = scheme + canonical.get();
    Checks.require(uri.length() <= MAX_LENGTH, "a public identity is too long once it is escaped");
  }

  /** The tel URI that a SIP URI with {@code user=phone} stands for (RFC 3261 §19.1.6). */
  public static Optional<PublicIdentity> numberIn(String sipUri) {
    Matcher number = PHONE.matcher(sipUri);
    return number.matches()
        ? Optional.of(new PublicIdentity("tel:+" + number.group(1).replaceAll("[^0-9]", "")))
        : Optional.empty();
  }

  /** Whether it is a {@link Wildcard} once it is provisioned. */
  @Override
  public boolean isWildcard() {
    return uri.indexOf('!') != uri.lastIndexOf('!');
  }

  /** The user part, or the number. */
  String user() {
    int start = uri.indexOf(':') + 1;
    return uri.startsWith("tel:")
        ? uri.substring(start)
        : uri.substring(start, Math.max(start, uri.lastIndexOf('@')));
  }

  /** All but the user part. */
  String scope() {
    int start = uri.indexOf(':') + 1;
    return uri.substring(0, start) + uri.substring(start + user().length());
  }

  @Override
  public String key() {
    return uri;
  }

  @Override
  public String toString() {
    return uri;
  }
}
