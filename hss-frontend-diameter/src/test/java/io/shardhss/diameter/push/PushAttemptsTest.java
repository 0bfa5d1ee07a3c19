package io.shardhss.diameter.push;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.identity.SubscriberId;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PushAttemptsTest {
  private final PushAttempts attempts = new PushAttempts();

  @Test
  void aPushIsGivenUpAtItsThirdSilenceWhateverBecameOfOthers() {
    assertThat(IntStream.of(1, 1, 2, 1).mapToObj(serial -> attempts.areSpent(push(serial), true)))
        .containsExactly(false, false, false, true);
  }

  @Test
  void otherFailuresAreBorneLongerButNotForEver() {
    assertThat(
            Stream.generate(() -> attempts.areSpent(push(1), false))
                .takeWhile(spent -> !spent)
                .limit(100))
        .hasSize(20);
  }

  private static Notification push(long serial) {
    HostName host = new HostName("scscf");
    PrivateIdentity owner = new PrivateIdentity("alice");
    return new Notification(
        new SubscriberId("alice"),
        serial,
        Subscription.of(
            new ReturnAddress(host, host, null), owner, new Push(Push.Kind.PROFILE, "set")),
        new Datum.UserProfile(owner, List.of(), null, Set.of()));
  }
}
