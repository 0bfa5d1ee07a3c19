package io.shardhss.server.config;

import java.util.Optional;
import javax.net.ssl.SSLContext;

/**
 * Who may use the HTTP API, and over what.
 *
 * @param token absent for the one in the data folder
 */
public record ApiSettings(
    Optional<String> token, Optional<String> readOnlyToken, Optional<SSLContext> tls) {
  static ApiSettings read(Values values) {
    
    return new ApiSettings(
        token(values, "api-token"),
        token(values, "read-only-token"),
        Pem.ifGiven(values, "http.tls"));
  }

  private static Optional<String> token(Values values, String name) {
    return values.optional(name, String::strip).filter(token -> !token.isEmpty());
  }

  @Override
  public String toString() {
    return "ApiSettings[secret]";
  }
}
