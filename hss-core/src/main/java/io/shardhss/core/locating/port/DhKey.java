package io.shardhss.core.locating.port;

import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.IdentityPattern;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.NumberRange;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.Wildcard;
import io.shardhss.core.model.value.Checks;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Whom one row of the map is for: a URI, a wildcard, an external identifier, a range of numbers,
 * the IMSIs that begin alike ({@code imsi:00101}), or {@code *} for everybody else. An MSISDN
 * stands as its tel URI.
 */
public record DhKey(String name) {
  public static final DhKey OTHERS = new DhKey("*");

  /** An MCC and the shorter kind of MNC. */
  private static final int SHORTEST_PREFIX = 5;

  private static final String IMSIS = "imsi:";

  public DhKey {
    String given = name;
    Checks.require(
        !given.startsWith(IMSIS) || given.matches(IMSIS + "[0-9]{5,15}"),
        IMSIS + " takes the first 5 to 15 digits of an IMSI");
    name =
        given.equals("*") || given.startsWith(IMSIS)
            ? given
            : NumberRange.parse(given)
                .map(NumberRange::name)
                .orElseGet(() -> spelled(Identity.user(given)).toString());
    pattern(name);
  }

  /** Present when the row is for many users. */
  public Optional<IdentityPattern> pattern() {
    return pattern(name);
  }

  /** The names of the rows that could be for an IMSI, the longest first. */
  public static List<String> namesFor(Imsi imsi) {
    return IntStream.iterate(
            imsi.digits().length(), length -> length >= SHORTEST_PREFIX, length -> length - 1)
        .mapToObj(length -> IMSIS + imsi.digits().substring(0, length))
        .toList();
  }

  public static Identity spelled(Identity user) {
    return user instanceof Msisdn number ? number.uri() : user;
  }

  private static Optional<IdentityPattern> pattern(String name) {
    if (name.startsWith(IMSIS)) {
      return Optional.empty();
    }
    return name.indexOf(':') < 0
        ? NumberRange.parse(name).map(range -> range)
        : Optional.of(new PublicIdentity(name))
            .filter(PublicIdentity::isWildcard)
            .map(Wildcard::new);
  }

  @Override
  public String toString() {
    return name;
  }
}
