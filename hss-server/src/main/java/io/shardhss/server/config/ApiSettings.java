package io.shardhss.server.config;

import io.shardhss.core.model.access.Role;
import io.shardhss.core.model.value.Checks;
import io.shardhss.http.oidc.OidcSettings;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;

/**
 * Who may use the HTTP API, and over what.
 *
 * @param token absent for the one in the data folder
 */
public record ApiSettings(
    Optional<String> token,
    Optional<String> readOnlyToken,
    Optional<SSLContext> tls,
    Optional<OidcSettings> oidc) {
  static ApiSettings read(Values values) {

    return new ApiSettings(
        token(values, "api-token"),
        token(values, "read-only-token"),
        Pem.ifGiven(values, "http.tls"),
        values.optional("oidc.issuer", OidcSettings::url).map(issuer -> oidc(values, issuer)));
  }

  private static OidcSettings oidc(Values values, URI issuer) {
    UnaryOperator<String> line =
        name -> values.text("oidc." + name, text -> Checks.line("it", text.strip(), 256));
    return new OidcSettings(
        issuer,
        line.apply("client-id"),
        token(values, "oidc.client-secret"),
        values.text("oidc.redirect-uri", OidcSettings::url),
        values.list("oidc.scopes", String::strip),
        line.apply("name-claim"),
        line.apply("role-claim"),
        Stream.of(Role.values())
            .collect(
                Collectors.toMap(
                    role -> role, role -> values.list("oidc.roles." + role, String::strip))),
        values.optional("oidc.ca-file", file -> Pem.trusting(Path.of(file))));
  }

  private static Optional<String> token(Values values, String name) {
    return values.optional(name, String::strip).filter(token -> !token.isEmpty());
  }

  @Override
  public String toString() {
    return "ApiSettings[secret]";
  }
}
