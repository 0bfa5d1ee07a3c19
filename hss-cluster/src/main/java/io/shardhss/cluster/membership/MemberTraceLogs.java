package io.shardhss.cluster.membership;

import io.shardhss.cluster.entity.Reply;
import io.shardhss.core.procedure.trace.TraceLog;
import io.shardhss.core.procedure.trace.TraceLogs;
import java.util.List;
import java.util.function.Function;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;

/** Reads every member's trace log, and lets them read this node's. */
public final class MemberTraceLogs implements TraceLogs {
  /** Members of other releases send to this name, so it cannot change. */
  private static final String ACTOR_NAME = "logbook";

  private final ClusterQuery<Question, TraceLog.Excerpt> clusterQuery;

  /** It is answered with a {@link TraceLog.Excerpt}. */
  public sealed interface Question extends ClusterQuery.Question {}

  public record Trace(TraceLog.Follow follow, ActorRef replyTo) implements Question {}

  public record Refusals(int limit, ActorRef replyTo) implements Question {}

  public MemberTraceLogs(ActorSystem<?> system, TraceLog own) {
    clusterQuery =
        new ClusterQuery<>(
            system,
            ACTOR_NAME,
            TraceLog.Excerpt.class,
            question ->
                question instanceof Trace trace
                    ? own.follow(trace.follow())
                    : own.refusals(((Refusals) question).limit()));
  }

  @Override
  public List<Reply> follow(TraceLog.Follow request) {
    return ask(replyTo -> new Trace(request, replyTo));
  }

  @Override
  public List<Reply> refusals(int limit) {
    return ask(replyTo -> new Refusals(limit, replyTo));
  }

  private List<Reply> ask(Function<ActorRef, Question> question) {
    return clusterQuery.ask(
        question, (member, excerpt) -> new Reply(ClusterQuery.address(member), excerpt));
  }
}
