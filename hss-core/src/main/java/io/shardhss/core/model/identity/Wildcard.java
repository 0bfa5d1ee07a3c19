package io.shardhss.core.model.identity;

import com.google.re2j.PatternSyntaxException;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A wildcarded identity (TS 23.003 §13.4A, §13.5): a regular expression between the outermost two
 * {@code !}. It matches in linear time.
 */
public final class Wildcard implements IdentityPattern {
  private static final int MAX_REPEATS = 4096;
  private static final Pattern REPEAT = Pattern.compile("(\\)?)\\{(?:[0-9]+,)?([0-9]{1,9}),?}");

  /** Plain letters at the start of an expression, but for one that a quantifier follows. */
  private static final Pattern LEADING_TEXT = Pattern.compile("\\^?((?:[\\w-](?![*?{]))*)");

  private final PublicIdentity uri;
  private final String prefix;
  private final String suffix;
  private final com.google.re2j.Pattern expression;

  public Wildcard(PublicIdentity uri) {
    Checks.require(uri.isWildcard(), uri + " is no wildcard");
    String user = SipUris.unescaped(uri.user());
    this.uri = uri;
    prefix = user.substring(0, user.indexOf('!'));
    suffix = user.substring(user.lastIndexOf('!') + 1);
    expression = compile(user.substring(user.indexOf('!') + 1, user.lastIndexOf('!')));
  }

  /** Gives the identity, unless it is a wildcard whose expression is faulty. */
  public static PublicIdentity check(PublicIdentity uri) {
    return uri.isWildcard() ? new Wildcard(uri).uri : uri;
  }

  @Override
  public Anchor anchor() {
    Matcher leading = LEADING_TEXT.matcher(expression.pattern());
    boolean certain = expression.pattern().indexOf('|') < 0 && leading.lookingAt();
    return Anchor.of(uri.scope(), certain ? prefix + leading.group(1) : prefix, suffix);
  }

  @Override
  public boolean covers(PublicIdentity identity) {
    String user = SipUris.unescaped(identity.user());
    return identity.scope().equals(uri.scope())
        && user.length() >= prefix.length() + suffix.length()
        && user.startsWith(prefix)
        && user.endsWith(suffix)
        && expression.matches(user.substring(prefix.length(), user.length() - suffix.length()));
  }

  @Override
  public double precision() {
    return prefix.length() + suffix.length();
  }

  @Override
  public String name() {
    return uri.uri();
  }

  private static com.google.re2j.Pattern compile(String text) {
    Checks.require(!text.isEmpty(), "the wildcard has no regular expression between its two !");
    // The compiler writes repeats out, so nested ones could fill the heap. This assumes that all
    // groups nest.
    double ofGroups = 1;
    double longest = 1;
    for (Matcher repeat = REPEAT.matcher(text); repeat.find(); ) {
      int count = Math.max(1, Integer.parseInt(repeat.group(2)));
      if (repeat.group(1).isEmpty()) {
        longest = Math.max(longest, count);
      } else {
        ofGroups *= count;
      }
    }
    Checks.require(
        ofGroups * longest <= MAX_REPEATS,
        "the repeats of a wildcard may multiply to at most " + MAX_REPEATS);
    try {
      return com.google.re2j.Pattern.compile(text);
    } catch (PatternSyntaxException wrong) {
      throw new InvalidValueException(
          Checks.quote(text) + " is no regular expression: " + wrong.getDescription());
    }
  }
}
