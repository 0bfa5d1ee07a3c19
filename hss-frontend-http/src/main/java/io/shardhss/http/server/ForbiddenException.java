package io.shardhss.http.server;

import io.shardhss.core.model.access.Role;

/** The caller's role does not allow the request. */
final class ForbiddenException extends RuntimeException {
  private static final long serialVersionUID = 1;

  ForbiddenException(Role held, Role needed) {
    super(
        (held == Role.READ_ONLY ? "this token may only read" : "this token has the role " + held)
            + "; that needs the role "
            + needed,
        null,
        false,
        false);
  }
}
