package io.shardhss.core.dh;

import io.shardhss.core.identity.Identity;
import io.shardhss.core.identity.Msisdn;
import io.shardhss.core.identity.NumberRange;
import io.shardhss.core.identity.PublicIdentity;
import io.shardhss.core.identity.Span;
import io.shardhss.core.identity.Wildcard;
import java.util.Optional;

/**
 * Whom one row of the map is for: a URI, a wildcard, an external identifier, a range of numbers, or
 * {@code *} for everybody else. An MSISDN stands as its tel URI.
 */
public record Clientele(String name) {
  public static final Clientele OTHERS = new Clientele("*");

  public Clientele {
    String given = name;
    name =
        given.equals("*")
            ? given
            : NumberRange.parse(given)
                .map(NumberRange::name)
                .orElseGet(() -> spelled(Identity.user(given)).toString());
    span(name);
  }

  /** Present when the row is for many users. */
  public Optional<Span> span() {
    return span(name);
  }

  static Identity spelled(Identity user) {
    return user instanceof Msisdn number ? number.uri() : user;
  }

  private static Optional<Span> span(String name) {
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
