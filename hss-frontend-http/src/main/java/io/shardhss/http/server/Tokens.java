package io.shardhss.http.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.value.Checks;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.function.Predicate;

/** The bearer tokens: one that may do everything, and perhaps one that may only read. */
public record Tokens(String full, Optional<String> readOnly) {
  private static final String BEARER = "Bearer ";

  /** What a request's token allows. */
  enum Right {
    NONE,
    READ,
    ALL
  }

  public Tokens {
    Checks.require(
        !readOnly.equals(Optional.of(full)), "read-only-token must differ from api-token");
  }

  Right of(String authorization) {
    if (!authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      return Right.NONE;
    }
    byte[] given = authorization.substring(BEARER.length()).strip().getBytes(UTF_8);
    Predicate<String> isGiven = token -> MessageDigest.isEqual(given, token.getBytes(UTF_8));
    if (isGiven.test(full)) {
      return Right.ALL;
    }
    return readOnly.filter(isGiven).isPresent() ? Right.READ : Right.NONE;
  }

  @Override
  public String toString() {
    return "Tokens[secret]";
  }
}
