package io.shardhss.cluster.membership;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.RootActorPath;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.SupervisorStrategy;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.pattern.Patterns;
import org.jspecify.annotations.Nullable;

/** Puts a question to every member, and answers the same kind of question for this one. */
final class ClusterQuery<Q extends ClusterQuery.Question, A> {
  private static final Duration TIMEOUT = Duration.ofSeconds(1);

  private final ActorSystem<?> system;
  private final String name;
  private final Class<A> answers;

  /** It travels between nodes. */
  interface Question {
    ActorRef replyTo();
  }

  /** {@code name} is the same on all members. {@code answer} must not block. */
  ClusterQuery(ActorSystem<?> system, String name, Class<A> answers, Function<Q, A> answer) {
    this.system = system;
    this.name = name;
    this.answers = answers;
    system.systemActorOf(
        Behaviors.supervise(
                Behaviors.<Q>receiveMessage(
                    question -> {
                      question.replyTo().tell(answer.apply(question), ActorRef.noSender());
                      return Behaviors.same();
                    }))
            .onFailure(SupervisorStrategy.resume()),
        name,
        Props.empty());
  }

  static String address(Member member) {
    return member.address().hostPort().replaceFirst(".*@", "");
  }

  /** Oldest member first. One that is silent has no answer. Blocks for a second at most. */
  <R> List<R> ask(Function<ActorRef, Q> question, BiFunction<Member, @Nullable A, R> form) {
    List<CompletableFuture<R>> asked =
        StreamSupport.stream(Cluster.get(system).state().getMembers().spliterator(), false)
            .sorted(Member.ageOrdering())
            .map(
                member ->
                    ask(member, question)
                        .handle((answer, silent) -> form.apply(member, answers.cast(answer))))
            .toList();
    return asked.stream().map(CompletableFuture::join).toList();
  }

  private CompletableFuture<Object> ask(Member member, Function<ActorRef, Q> question) {
    return Patterns.askWithReplyTo(
            Adapter.toClassic(system)
                .actorSelection(
                    new RootActorPath(member.address(), "/").child("system").child(name)),
            question::apply,
            TIMEOUT)
        .toCompletableFuture();
  }
}
