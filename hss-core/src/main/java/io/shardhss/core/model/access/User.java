package io.shardhss.core.model.access;

import io.shardhss.core.model.value.Immutable;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A user of the API.
 *
 * @param subject its issuer and subject, if it signs in with OpenID Connect
 */
public record User(
    Role role,
    @Nullable PasswordHash password,
    @Nullable String subject,
    List<AccessToken> tokens) {
  public static final int MAX_TOKENS = 32;

  /** The oldest session ends when a further one begins. */
  public static final int MAX_SESSIONS = 16;

  public User {
    tokens = List.copyOf(tokens);
  }

  public User withRole(Role other) {
    return new User(other, password, subject, tokens);
  }

  /** Whoever knew the old password is signed out. */
  public User withPassword(PasswordHash other) {
    return new User(role, other, subject, tokens).without(AccessToken::session);
  }

  public User without(Predicate<AccessToken> ended) {
    return new User(role, password, subject, tokens.stream().filter(ended.negate()).toList());
  }

  /** It also forgets the sessions that have expired. */
  public User with(AccessToken token) {
    List<AccessToken> sessions =
        tokens.stream().filter(one -> one.session() && one.isValidAt(token.created())).toList();
    List<AccessToken> others = without(AccessToken::session).tokens;
    return new User(
        role,
        password,
        subject,
        token.session()
            ? Immutable.concat(others, Immutable.append(sessions, token, MAX_SESSIONS))
            : Immutable.concat(Immutable.concat(others, List.of(token)), sessions));
  }
}
