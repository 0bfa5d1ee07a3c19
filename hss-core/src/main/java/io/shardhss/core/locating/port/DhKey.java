package io.shardhss.core.locating.port;

import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.IdentityPattern;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.NumberRange;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.Wildcard;
import java.util.Optional;

/**
 * Whom one row of the map is for: a URI, a wildcard, an external identifier, a range of numbers, or
 * {@code *} for everybody else. An MSISDN stands as its tel URI.
 */
public record DhKey(String name) {
  public static final DhKey OTHERS = new DhKey("*");

  public DhKey {
    String given = name;
    name =
        given.equals("*")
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

  public static Identity spelled(Identity user) {
    return user instanceof Msisdn number ? number.uri() : user;
  }

  private static Optional<IdentityPattern> pattern(String name) {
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
