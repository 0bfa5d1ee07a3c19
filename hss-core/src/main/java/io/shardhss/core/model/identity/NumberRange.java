package io.shardhss.core.model.identity;

import io.shardhss.core.model.value.Checks;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The international numbers of one length from {@code first} to {@code last}. */
public record NumberRange(Msisdn first, Msisdn last) implements IdentityPattern {
  private static final Pattern FORM = Pattern.compile("(\\+?[0-9]+)-(\\+?[0-9]+)");

  public NumberRange {
    Checks.require(
        first.digits().length() == last.digits().length()
            && first.digits().compareTo(last.digits()) <= 0,
        "the range "
            + first
            + "-"
            + last
            + " needs two numbers of one length, the lower one first");
  }

  /** The range that {@code FIRST-LAST} names, if the text has that form. */
  public static Optional<NumberRange> parse(String text) {
    Matcher ends = FORM.matcher(text);
    return ends.matches()
        ? Optional.of(new NumberRange(new Msisdn(ends.group(1)), new Msisdn(ends.group(2))))
        : Optional.empty();
  }

  @Override
  public Anchor anchor() {
    int differ = Arrays.mismatch(first.digits().toCharArray(), last.digits().toCharArray());
    return Anchor.of(
        "tel:", "+" + (differ < 0 ? first.digits() : first.digits().substring(0, differ)), "");
  }

  @Override
  public boolean covers(PublicIdentity identity) {
    String uri = identity.uri();
    String lowest = first.uri().uri();
    return !identity.isWildcard()
        && uri.length() == lowest.length()
        && uri.compareTo(lowest) >= 0
        && uri.compareTo(last.uri().uri()) <= 0;
  }

  /**
   * Like a wildcard's: the number of leading characters that the range fixes, here with a fraction.
   */
  @Override
  public double precision() {
    long size = Long.parseLong(last.digits()) - Long.parseLong(first.digits()) + 1;
    return 1 + first.digits().length() - Math.log10((double) size);
  }

  @Override
  public String name() {
    return first + "-" + last;
  }
}
