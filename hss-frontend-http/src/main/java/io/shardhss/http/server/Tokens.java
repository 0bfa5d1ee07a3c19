package io.shardhss.http.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.access.Caller;
import io.shardhss.core.model.access.Role;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.procedure.provisioning.Users;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;

/**
 * The bearer tokens that all share: one that may do everything, and perhaps one that may only read.
 */
public record Tokens(String full, Optional<String> readOnly) {
  private static final String BEARER = "Bearer ";

  public Tokens {
    Checks.require(
        !readOnly.equals(Optional.of(full)), "read-only-token must differ from api-token");
  }

  /** Any other token may be one of the {@code users}'. */
  CompletableFuture<Optional<Caller>> identify(String authorization, Users users) {
    if (!authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      return CompletableFuture.completedFuture(Optional.empty());
    }
    String given = authorization.substring(BEARER.length()).strip();
    Predicate<String> isGiven =
        token -> MessageDigest.isEqual(given.getBytes(UTF_8), token.getBytes(UTF_8));
    return isGiven.test(full) || readOnly.filter(isGiven).isPresent()
        ? CompletableFuture.completedFuture(
            Optional.of(Caller.shared(isGiven.test(full) ? Role.ADMIN : Role.READ_ONLY)))
        : users.identify(given);
  }

  @Override
  public String toString() {
    return "Tokens[secret]";
  }
}
