package io.shardhss.cluster.entity;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.value.Done;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CallsTest {
  private static final Duration DEADLINE = Duration.ofSeconds(5);
  private static final Reply SERVED = new Reply.Served(Object.class, Done.DONE);
  private final AtomicLong now = new AtomicLong();
  private final Calls calls = new Calls(now::get, DEADLINE);
  private final List<Reply> told = new ArrayList<>();
  private final long id = calls.open(7, told::add);

  @BeforeEach
  void waitInVain() {
    now.addAndGet(Calls.TOO_LONG.toNanos() + 1);
  }

  @Test
  void aSlowShardIsLeftAloneUntilTheDeadlineWhileEveryMemberIsReachable() {
    calls.review(false);
    assertThat(told).isEmpty();
    now.addAndGet(DEADLINE.toNanos());
    calls.review(false);
    calls.close(new CallAnswer(id, SERVED));
    assertThat(told).singleElement().isNull();
  }

  @Test
  void soIsOneThatAnswersOtherRequests() {
    calls.close(new CallAnswer(calls.open(7, told::add), SERVED));
    calls.review(true);
    assertThat(told).containsExactly(SERVED);
  }

  @Test
  void aLateAnswerEndsTheSilence() {
    calls.review(true);
    calls.close(new CallAnswer(id, SERVED));
    calls.review(true);
    assertThat(calls.isSilent(7)).isFalse();
  }

  @Test
  void aSilentShardAloneIsGivenUpUntilTheMemberIsBackOrGone() {
    calls.review(true);
    calls.review(true);
    assertThat(told).singleElement().isNull();
    assertThat(IntStream.range(0, Shards.COUNT).filter(calls::isSilent)).containsExactly(7);
    calls.review(false);
    assertThat(calls.isSilent(7)).isFalse();
  }
}
