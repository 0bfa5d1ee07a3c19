package io.shardhss.cluster.calling;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.cluster.entity.EntityCall;
import io.shardhss.cluster.entity.Reply;
import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.subscriber.ChangeRequest;
import io.shardhss.core.model.eventsourcing.Author;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Shard 1 is on node a, and shard 2 on node b. The deadline is 5 s. */
class CallsTest {
  private static final Request<?, ?> READ = new ChangeRequest.Inspect();
  private static final Request<?, ?> CHANGE = new ChangeRequest.Abort(1);
  private static final Reply SERVED = new Reply.Served(ChangeRequest.Abort.class, "done");

  private final AtomicLong now = new AtomicLong();
  private final List<Integer> sought = new ArrayList<>();
  private final List<Reply> replies = new ArrayList<>();
  private final Calls calls = new Calls(now::get, Duration.ofSeconds(5), sought::add);
  private final Home a = new Home();
  private final Home b = new Home();

  private static final class Home implements ShardHome {
    final Map<Long, Request<?, ?>> received = new LinkedHashMap<>();
    boolean silent;

    @Override
    public void send(long id, EntityCall call) {
      received.put(id, call.request());
    }

    @Override
    public boolean isSilentSince(long nanos) {
      return silent;
    }
  }

  @BeforeEach
  void place() {
    calls.found(1, a);
    calls.found(2, b);
  }

  @Test
  void callsFollowAShardThatHasMovedAndKeepTheirOrder() {
    open(1, CHANGE);
    answerAll(a, new Reply.Moved());
    open(1, READ);
    assertThat(replies).isEmpty();
    assertThat(sought).containsExactly(1);

    calls.found(1, b);
    assertThat(b.received.values()).containsExactly(CHANGE, READ);
    answerAll(b, SERVED);
    assertThat(replies).containsExactly(SERVED, SERVED);
    assertThat(calls.stalled()).isZero();
  }

  @Test
  void aShardThatIsSoughtHoldsUpNoOther() {
    IntStream.rangeClosed(0, Calls.MAX_WAITING).forEach(n -> open(3, READ));
    assertThat(replies)
        .as("the one beyond the bound")
        .singleElement()
        .matches(reply -> isUnavailable(reply, false));
    assertThat(calls.stalled()).isEqualTo(Calls.MAX_WAITING);

    open(2, READ);
    assertThat(b.received).hasSize(1);
  }

  @Test
  void aCallThatWasNeverSentEndsAtItsDeadlineAndIsNotInDoubt() {
    open(3, CHANGE);
    pass(Duration.ofSeconds(5));
    assertThat(replies).isEmpty();
    pass(Duration.ofMillis(1));
    assertThat(replies).singleElement().matches(reply -> isUnavailable(reply, false));
    assertThat(calls.stalled()).isZero();
  }

  @Test
  void afterAFailoverAReadIsSentAgainAndAChangeIsInDoubt() {
    open(1, CHANGE);
    open(1, READ);
    a.silent = true;
    pass(Calls.SILENCE.plusMillis(1));
    assertThat(calls.stalled()).isEqualTo(2);

    calls.found(1, b);
    pass(Duration.ofMillis(100));
    assertThat(b.received.values()).containsExactly(READ);
    assertThat(replies).singleElement().matches(reply -> isUnavailable(reply, true));
  }

  @Test
  void aNodeThatWasOnlySlowStillGetsToAnswer() {
    open(1, CHANGE);
    a.silent = true;
    pass(Duration.ofSeconds(1));
    a.silent = false;
    calls.found(1, a);
    pass(Duration.ofSeconds(1));
    answerAll(a, SERVED);
    assertThat(replies).containsExactly(SERVED);
  }

  @Test
  void aShardThatNobodyServesIsReportedAndRefusedAtOnceUntilItIsFound() {
    calls.forget(a);
    pass(Calls.UNSERVED_AFTER.plusMillis(1));
    assertThat(calls.unserved()).containsExactly(1);
    open(1, READ);
    assertThat(replies).singleElement().matches(reply -> isUnavailable(reply, false));

    calls.found(1, b);
    assertThat(calls.unserved()).isEmpty();
  }

  private void open(int shard, Request<?, ?> request) {
    calls.open(new EntityCall(shard, "subscriber|alice", request, Author.API, 0), replies::add);
  }

  private void answerAll(Home home, Reply reply) {
    List.copyOf(home.received.keySet()).forEach(id -> calls.close(id, reply));
  }

  private void pass(Duration time) {
    now.addAndGet(time.toNanos());
    calls.review();
  }

  private static boolean isUnavailable(Reply reply, boolean inDoubt) {
    return reply instanceof Reply.Unavailable failure && failure.inDoubt() == inDoubt;
  }
}
