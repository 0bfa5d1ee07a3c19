package io.shardhss.cluster.entity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecoveryQueueTest {
  private final RecoveryQueue queue = new RecoveryQueue();
  private final List<RecoveryQueue.Turn> running = enter(RecoveryQueue.MAX_RUNNING);

  @Test
  void theEntitiesThatWaitHaveABound() {
    assertThat(enter(RecoveryQueue.MAX_WAITING)).noneMatch(turn -> turn.begun.isDone());
    assertThat(queue.enter().begun).isCompletedExceptionally();
  }

  @Test
  void anEntityThatHasStoppedTakesNoTurn() {
    List<RecoveryQueue.Turn> waiting = enter(3);
    queue.leave(waiting.get(0));
    queue.leave(running.get(0));
    assertThat(waiting).extracting(turn -> turn.begun.isDone()).containsExactly(false, true, false);
  }

  private List<RecoveryQueue.Turn> enter(int count) {
    return Stream.generate(queue::enter).limit(count).toList();
  }
}
