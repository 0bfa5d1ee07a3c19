package io.shardhss.core.procedure.provisioning;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.model.access.AccessToken;
import io.shardhss.core.model.access.Caller;
import io.shardhss.core.model.access.PasswordHash;
import io.shardhss.core.model.access.Role;
import io.shardhss.core.model.access.User;
import io.shardhss.core.model.access.UserName;
import io.shardhss.core.model.async.Scheduler;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.value.Checks;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The users of the API, with their tokens and sessions. Its methods block, unless they give a
 * future.
 */
public record Users(SettingsReplica settings, Scheduler scheduler, RandomGenerator random) {
  public static final Duration SESSION = Duration.ofHours(12);

  /** A new token, with the only copy of its text. */
  public record Issued(String text, AccessToken token) {
    @Override
    public String toString() {
      return "Issued[secret]";
    }
  }

  /** Another node may have issued the token a moment ago, so an unknown one is looked for twice. */
  public CompletableFuture<Optional<Caller>> identify(String token) {
    Optional<Caller> known = callerIn(settings.get(), token);
    return known.isPresent() || AccessToken.ownerIn(token).isEmpty()
        ? completedFuture(known)
        : settings.refresh().thenApply(fresh -> callerIn(fresh, token));
  }

  public Outcome<Stored> change(UserRequest request, Author author) {
    return scheduler.await(settings.change(request, author));
  }

  public Outcome<Issued> issue(UserName name, @Nullable Instant expires, Author author) {
    Checks.require(
        expires == null || expires.isAfter(scheduler.now()), "expires must lie in the future");
    Issued issued = fresh(name, expires, false);
    return change(new UserRequest.AddToken(name, issued.token()), author).map(stored -> issued);
  }

  /** Begins a session if the password is right, and then sets {@code another} if that is given. */
  public Optional<Outcome<Issued>> signIn(
      UserName name, String password, Optional<String> another) {
    PasswordHash stored =
        Optional.ofNullable(scheduler.await(settings.refresh()).users().get(name))
            .map(User::password)
            .orElse(PasswordHash.NONE);
    return stored.matches(password)
        ? Optional.of(
            begin(
                name,
                session ->
                    new UserRequest.SignIn(
                        name,
                        stored,
                        another.map(text -> PasswordHash.of(text, random)).orElse(null),
                        session)))
        : Optional.empty();
  }

  /** Begins a session for somebody whom an OpenID provider has authenticated. */
  public Outcome<Issued> signInExternally(UserName name, String subject, Role role) {
    return begin(name, session -> new UserRequest.SignInExternally(name, subject, role, session));
  }

  private Outcome<Issued> begin(UserName name, Function<AccessToken, UserRequest> request) {
    Issued issued = fresh(name, scheduler.now().plus(SESSION), true);
    return change(request.apply(issued.token()), Author.user(name)).map(stored -> issued);
  }

  private Issued fresh(UserName name, @Nullable Instant expires, boolean session) {
    String text = AccessToken.freshText(name, random);
    return new Issued(
        text, new AccessToken(AccessToken.hashOf(text), scheduler.now(), expires, session));
  }

  private Optional<Caller> callerIn(Settings all, String text) {
    String hash = AccessToken.hashOf(text);
    return AccessToken.ownerIn(text)
        .flatMap(
            name ->
                Optional.ofNullable(all.users().get(name))
                    .flatMap(
                        user ->
                            user.tokens().stream()
                                .filter(
                                    token ->
                                        token.hash().equals(hash)
                                            && token.isValidAt(scheduler.now()))
                                .findFirst()
                                .map(token -> new Caller(user.role(), name, token.id()))));
  }
}
