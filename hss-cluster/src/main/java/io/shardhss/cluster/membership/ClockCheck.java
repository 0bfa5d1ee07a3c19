package io.shardhss.cluster.membership;

import io.shardhss.core.model.async.ClockSkew;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;

/**
 * Compares this node's clock with those of the other members. Erasure, backups and follow-ups rely
 * on the clocks being within {@link ClockSkew#MAX} of each other.
 */
public final class ClockCheck {
  /** Members of other releases send to this name, so it cannot change. */
  private static final String ACTOR_NAME = "clock";

  private final ClusterQuery<Question, Reading> clusterQuery;
  private final Clock clock;

  /** It is answered with a {@link Reading}. */
  public record Question(ActorRef replyTo) implements ClusterQuery.Question {}

  /** A member's time, in epoch milliseconds. */
  public record Reading(long millis) {}

  /**
   * How far each member's clock is ahead of this node's at the least, in milliseconds. This node is
   * among the members.
   */
  public record Offsets(List<Long> millis) {
    /** The distance to the clock that is furthest away. */
    public Duration largest() {
      return Duration.ofMillis(millis.stream().mapToLong(Math::abs).max().orElse(0));
    }

    /** Whether most clocks are too far ahead of this one, or most are too far behind it. */
    public boolean isOutvoted() {
      long limit = ClockSkew.MAX.toMillis();
      return 2
              * Math.max(
                  millis.stream().filter(offset -> offset > limit).count(),
                  millis.stream().filter(offset -> offset < -limit).count())
          > millis.size();
    }
  }

  public ClockCheck(ActorSystem<?> system, Clock clock) {
    this.clock = clock;
    clusterQuery =
        new ClusterQuery<>(
            system, ACTOR_NAME, Reading.class, question -> new Reading(clock.millis()));
  }

  /** A member that is silent counts as agreeing. Blocks for a second at most. */
  public Offsets measure() {
    long began = System.nanoTime();
    long asked = clock.millis();
    return new Offsets(
        clusterQuery.ask(
            Question::new,
            (member, reading) ->
                reading == null
                    ? 0
                    : offset(
                        reading.millis() - asked,
                        TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began))));
  }

  /**
   * The reading was taken at some time during the round trip, so slowness never passes for skew.
   */
  private static long offset(long sinceAsked, long roundTrip) {
    return sinceAsked < 0 ? sinceAsked : Math.max(0, sinceAsked - roundTrip);
  }
}
