package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.model.access.AccessToken;
import io.shardhss.core.model.access.PasswordHash;
import io.shardhss.core.model.access.Role;
import io.shardhss.core.model.access.User;
import io.shardhss.core.model.access.UserName;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.value.Checks;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A change to one user of the API. */
public sealed interface UserRequest extends SettingsRequest<Stored> {
  int MAX_USERS = 500;

  UserName name();

  /** What the user is to be; nothing if it is to be deleted. */
  Outcome<Optional<User>> change(Optional<User> stored);

  @Override
  default Decision<Stored> decide(Settings state, Context context) {
    Optional<User> stored = Optional.ofNullable(state.users().get(name()));
    return change(stored)
        .fold(
            wanted ->
                stored.isEmpty() && state.users().size() >= MAX_USERS
                    ? Decision.refuse(
                        Reason.CONFLICT, "there may be at most " + MAX_USERS + " users")
                    : Decision.record(
                        wanted.equals(stored)
                            ? List.of()
                            : List.of(new SettingsEvent.UserStored(name(), wanted.orElse(null))),
                        Stored.where(stored.isPresent())),
            Decision::refuse);
  }

  /** A {@code password} that is left out stays as it is. */
  record Put(UserName name, Role role, @Nullable PasswordHash password) implements UserRequest {
    @Override
    public Outcome<Optional<User>> change(Optional<User> stored) {
      User user = stored.orElse(new User(role, null, null, List.of())).withRole(role);
      return user.subject() != null
          ? external(name)
          : Outcome.ok(Optional.of(password == null ? user : user.withPassword(password)));
    }
  }

  record Delete(UserName name) implements UserRequest {
    @Override
    public Outcome<Optional<User>> change(Optional<User> stored) {
      return existing(name, stored).map(user -> Optional.empty());
    }
  }

  record AddToken(UserName name, AccessToken token) implements UserRequest {
    @Override
    public Outcome<Optional<User>> change(Optional<User> stored) {
      return existing(name, stored)
          .then(
              user -> {
                if (user.without(AccessToken::session).tokens().size() >= User.MAX_TOKENS) {
                  return Outcome.refused(
                      Reason.CONFLICT,
                      "a user may have " + User.MAX_TOKENS + " tokens; revoke one first");
                }
                return user.subject() != null
                    ? external(name)
                    : Outcome.ok(Optional.of(user.with(token)));
              });
    }
  }

  record RevokeToken(UserName name, String id) implements UserRequest {
    @Override
    public Outcome<Optional<User>> change(Optional<User> stored) {
      return existing(name, stored)
          .then(
              user ->
                  user.tokens().stream().anyMatch(token -> token.id().equals(id))
                      ? Outcome.ok(Optional.of(user.without(token -> token.id().equals(id))))
                      : Outcome.refused(
                          Reason.NOT_FOUND, name + " has no token " + Checks.quote(id)));
    }
  }

  /**
   * It holds only while the password is the one that was {@code checked}, and may set {@code
   * another}.
   */
  record SignIn(
      UserName name, PasswordHash checked, @Nullable PasswordHash another, AccessToken session)
      implements UserRequest {
    @Override
    public Outcome<Optional<User>> change(Optional<User> stored) {
      return stored
          .filter(user -> checked.equals(user.password()))
          .map(
              user ->
                  Outcome.ok(
                      Optional.of(
                          (another == null ? user : user.withPassword(another)).with(session))))
          .orElseGet(() -> Outcome.refused(Reason.CONFLICT, "the password has just been changed"));
    }
  }

  /**
   * The provider gives the role at each sign-in. A name stays with the subject that first had it.
   */
  record SignInExternally(UserName name, String subject, Role role, AccessToken session)
      implements UserRequest {
    @Override
    public Outcome<Optional<User>> change(Optional<User> stored) {
      User user = stored.orElse(new User(role, null, subject, List.of()));
      return subject.equals(user.subject())
          ? Outcome.ok(Optional.of(user.withRole(role).with(session)))
          : Outcome.refused(
              Reason.CONFLICT,
              "another user has the name " + name + "; an admin must delete that one first");
    }
  }

  private static Outcome<User> existing(UserName name, Optional<User> stored) {
    return stored
        .map(Outcome::ok)
        .orElseGet(() -> Outcome.refused(Reason.NOT_FOUND, "there is no user " + name));
  }

  private static Outcome<Optional<User>> external(UserName name) {
    return Outcome.refused(
        Reason.CONFLICT,
        name
            + " signs in with OpenID Connect, which gives its role; it has no password or token of"
            + " its own");
  }
}
