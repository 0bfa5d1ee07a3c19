package io.shardhss.cluster.membership;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.cluster.entity.Reply;
import io.shardhss.core.procedure.trace.TraceFilter;
import io.shardhss.core.procedure.trace.TraceLog;
import io.shardhss.core.procedure.trace.TraceLogs;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.cluster.Cluster;

/** Reads every member's trace log, and lets them read this node's. */
public final class MemberTraceLogs implements TraceLogs {
  /** Members of other releases send to this name, so it cannot change. */
  private static final String ACTOR_NAME = "logbook";

  private final ClusterQuery<Question, TraceLog.Excerpt> clusterQuery;

  /** It is answered with a {@link TraceLog.Excerpt}. */
  public sealed interface Question extends ClusterQuery.Question {}

  public record Trace(TraceLog.Follow follow, ActorRef replyTo) implements Question {}

  public record Refusals(int limit, String filter, ActorRef replyTo) implements Question {
    /** A member of an earlier release sends no filter. */
    public Refusals {
      filter = requireNonNullElse(filter, "");
    }
  }

  public record Forget(Set<String> names, ActorRef replyTo) implements Question {}

  public MemberTraceLogs(ActorSystem<?> system, TraceLog own) {
    String self = ClusterQuery.address(Cluster.get(system).selfMember());
    clusterQuery =
        new ClusterQuery<>(
            system, ACTOR_NAME, TraceLog.Excerpt.class, question -> answer(question, own, self));
  }

  @Override
  public List<Reply> follow(TraceLog.Follow request) {
    return ask(replyTo -> new Trace(request, replyTo));
  }

  @Override
  public List<Reply> refusals(int limit, String filter) {
    return ask(replyTo -> new Refusals(limit, filter, replyTo));
  }

  @Override
  public void forget(Set<String> names) {
    ask(replyTo -> new Forget(names, replyTo));
  }

  private static TraceLog.Excerpt answer(Question question, TraceLog own, String self) {
    if (question instanceof Trace trace) {
      return own.follow(trace.follow());
    }
    if (question instanceof Refusals refusals) {
      TraceFilter filter = new TraceFilter(refusals.filter());
      return own.refusals(refusals.limit(), entry -> filter.matches(self, entry));
    }
    own.forget(((Forget) question).names());
    return TraceLog.Excerpt.EMPTY;
  }

  private List<Reply> ask(Function<ActorRef, Question> question) {
    return clusterQuery.ask(
        question, (member, excerpt) -> new Reply(ClusterQuery.address(member), excerpt));
  }
}
