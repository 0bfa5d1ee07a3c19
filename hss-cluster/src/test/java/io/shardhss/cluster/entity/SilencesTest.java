package io.shardhss.cluster.entity;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.Done;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SilencesTest {
  private final AtomicLong now = new AtomicLong();
  private final Silences silences = new Silences(now::get);
  private final CompletableFuture<Done> reply = new CompletableFuture<>();

  @BeforeEach
  void waitInVain() {
    silences.await(7, reply);
    now.addAndGet(Silences.TOO_LONG.toNanos() + 1);
  }

  @Test
  void aSlowShardIsLeftAloneWhileEveryMemberIsReachable() {
    silences.review(false);
    assertThat(reply).isNotDone();
  }

  @Test
  void soIsOneThatAnswersOtherRequests() {
    silences.heardFrom(7);
    silences.review(true);
    assertThat(reply).isNotDone();
  }

  @Test
  void aSilentShardAloneIsGivenUpUntilTheMemberIsBackOrGone() {
    silences.review(true);
    silences.review(true);
    assertThat(reply).isCancelled();
    assertThat(IntStream.range(0, Shards.COUNT).filter(silences::isSilent)).containsExactly(7);
    silences.review(false);
    assertThat(silences.isSilent(7)).isFalse();
  }
}
