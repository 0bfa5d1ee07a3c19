package io.shardhss.http.oidc;

import io.shardhss.core.model.access.Role;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import java.net.URI;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;

/**
 * This cluster as a client of an OpenID provider.
 *
 * @param redirectUri the address of the console
 * @param roleClaim its name, or a path through objects with dots
 * @param roles for each role, the values of that claim that give it
 */
public record OidcSettings(
    URI issuer,
    String clientId,
    Optional<String> clientSecret,
    URI redirectUri,
    List<String> scopes,
    String nameClaim,
    String roleClaim,
    Map<Role, List<String>> roles,
    Optional<SSLContext> tls) {
  /** Codes and tokens travel to it, so it must have TLS unless it is on this machine. */
  public static URI url(String text) {
    Checks.require(
        text.matches(
            "(https://[\\w.\\[\\]:-]+|http://(localhost|127(\\.\\d+){3}|\\[::1])(:\\d+)?)(/[\\w./~%-]*)?"),
        Checks.quote(text) + " is not an https URL, or an http URL on loopback");
    try {
      return URI.create(text);
    } catch (IllegalArgumentException wrong) {
      throw new InvalidValueException(Checks.quote(text) + " is not a URL");
    }
  }

  /** The highest role that some claims give. */
  Optional<Role> roleIn(Map<String, Object> claims) {
    Object value = claims.containsKey(roleClaim) ? claims.get(roleClaim) : claims;
    for (String step :
        claims.containsKey(roleClaim) ? List.<String>of() : List.of(roleClaim.split("\\."))) {
      value = value instanceof Map<?, ?> object ? object.get(step) : null;
    }
    List<?> held = value instanceof List<?> several ? several : Stream.ofNullable(value).toList();
    return roles.entrySet().stream()
        .filter(role -> !Collections.disjoint(role.getValue(), held))
        .map(Map.Entry::getKey)
        .max(Comparator.naturalOrder());
  }

  @Override
  public String toString() {
    return "OidcSettings[" + issuer + "]";
  }
}
