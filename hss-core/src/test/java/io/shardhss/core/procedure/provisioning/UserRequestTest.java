package io.shardhss.core.procedure.provisioning;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.model.access.AccessToken;
import io.shardhss.core.model.access.PasswordHash;
import io.shardhss.core.model.access.Role;
import io.shardhss.core.model.access.User;
import io.shardhss.core.model.access.UserName;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.eventsourcing.Stored;
import java.time.Instant;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class UserRequestTest {
  private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
  private static final UserName ANN = new UserName("änn@example.org");
  private static final PasswordHash OLD = new PasswordHash(1, "00", "old");

  private Settings settings = Settings.EMPTY;

  @Test
  void theOldestSessionMakesRoomAndNoTokenDoes() {
    ask(new UserRequest.Put(ANN, Role.SUPPORT, OLD));
    IntStream.range(0, User.MAX_TOKENS)
        .forEach(n -> ask(new UserRequest.AddToken(ANN, token(n, false))).orThrow());
    IntStream.rangeClosed(0, User.MAX_SESSIONS)
        .forEach(n -> ask(new UserRequest.SignIn(ANN, OLD, null, token(100 + n, true))).orThrow());

    assertThat(ask(new UserRequest.AddToken(ANN, token(99, false))).isRefused(Reason.CONFLICT))
        .isTrue();
    assertThat(settings.users().get(ANN).tokens())
        .hasSize(User.MAX_TOKENS + User.MAX_SESSIONS)
        .contains(token(0, false), token(101, true))
        .doesNotContain(token(100, true));
  }

  @Test
  void aPasswordThatWasReplacedWhileItWasCheckedBeginsNoSession() {
    ask(new UserRequest.Put(ANN, Role.SUPPORT, new PasswordHash(1, "00", "new")));
    assertThat(
            ask(new UserRequest.SignIn(ANN, OLD, null, token(1, true))).isRefused(Reason.CONFLICT))
        .isTrue();
  }

  @Test
  void aProviderTakesOverNeitherALocalUserNorAnothersName() {
    ask(new UserRequest.Put(ANN, Role.ADMIN, OLD));
    assertThat(
            ask(new UserRequest.SignInExternally(ANN, "one", Role.SUPPORT, token(1, true)))
                .isRefused(Reason.CONFLICT))
        .isTrue();

    ask(new UserRequest.Delete(ANN));
    ask(new UserRequest.SignInExternally(ANN, "one", Role.ADMIN, token(1, true))).orThrow();
    ask(new UserRequest.SignInExternally(ANN, "one", Role.SUPPORT, token(2, true))).orThrow();

    assertThat(settings.users().get(ANN).role()).isEqualTo(Role.SUPPORT);
    assertThat(
            Stream.of(
                new UserRequest.SignInExternally(ANN, "two", Role.ADMIN, token(3, true)),
                new UserRequest.Put(ANN, Role.ADMIN, OLD),
                new UserRequest.AddToken(ANN, token(4, false))))
        .allMatch(request -> ask(request).isRefused(Reason.CONFLICT));
  }

  @Test
  void aTokenNamesItsUserAndOtherTextNamesNobody() {
    assertThat(AccessToken.ownerIn(AccessToken.freshText(ANN, new Random(1)))).contains(ANN);
    assertThat(Stream.of("", "hss.", "hss.AAAAA." + "a".repeat(43), "hss.AAAA." + "a".repeat(43)))
        .allMatch(text -> AccessToken.ownerIn(text).isEmpty());
  }

  /** The hash is from Python's hashlib. */
  @Test
  void aPasswordIsCheckedByPbkdf2() {
    PasswordHash stored =
        new PasswordHash(
            1, "73616c74", "c74319d99499fc3e9013acff597c23c5baf0a0bec5634c46b8352b793e324723");
    assertThat(Stream.of("passwd", "Passwd", ""))
        .map(stored::matches)
        .containsExactly(true, false, false);
  }

  private Outcome<Stored> ask(UserRequest request) {
    Decision<Stored> decision =
        request.decide(settings, new Context(NOW, Author.API, null, settings, 0));
    decision
        .events()
        .forEach(event -> settings = settings.apply(new Stamped(NOW, Author.API, event)));
    return decision.outcome();
  }

  private static AccessToken token(int number, boolean session) {
    return new AccessToken(AccessToken.hashOf("" + number), NOW, null, session);
  }
}
