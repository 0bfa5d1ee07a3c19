package io.shardhss.core.model.access;

import org.jspecify.annotations.Nullable;

/**
 * Who has made a request to the API.
 *
 * @param user absent for a token that all share
 * @param token the id of a user's token
 */
public record Caller(Role role, @Nullable UserName user, String token) {
  public static Caller shared(Role role) {
    return new Caller(role, null, "");
  }
}
