package io.shardhss.cluster.membership;

import io.shardhss.core.port.ClusterStatus;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.StreamSupport;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.RootActorPath;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.pattern.Patterns;

/** Asks every member how it is, and answers the same question for this one. */
public final class Census {
  private static final String NAME = "census";
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private final ActorSystem<?> system;

  /** It is answered with {@link ClusterStatus.Vitals}. */
  public record Question(ActorRef replyTo) {}

  public Census(ActorSystem<?> system, Supplier<ClusterStatus.Vitals> vitals) {
    this.system = system;
    system.systemActorOf(
        Behaviors.<Question>receiveMessage(
            question -> {
              question.replyTo().tell(vitals.get(), ActorRef.noSender());
              return Behaviors.same();
            }),
        NAME,
        Props.empty());
  }

  /** The members, oldest first. Blocks for a second at most. */
  public List<ClusterStatus.Node> take() {
    ClusterEvent.CurrentClusterState state = Cluster.get(system).state();
    List<Member> members =
        StreamSupport.stream(state.getMembers().spliterator(), false)
            .sorted(Member.ageOrdering())
            .toList();
    List<CompletableFuture<ClusterStatus.Node>> answers =
        members.stream()
            .map(
                member ->
                    ask(member)
                        .handle(
                            (vitals, silent) ->
                                new ClusterStatus.Node(
                                    member.address().hostPort().replaceFirst(".*@", ""),
                                    member.status().toString().toLowerCase(Locale.ROOT),
                                    !state.getUnreachable().contains(member),
                                    member.equals(members.get(0)),
                                    member.hasRole(ClusterSettings.ENTITIES),
                                    (ClusterStatus.Vitals) vitals)))
            .toList();
    return answers.stream().map(CompletableFuture::join).toList();
  }

  private CompletableFuture<Object> ask(Member member) {
    return Patterns.askWithReplyTo(
            Adapter.toClassic(system)
                .actorSelection(
                    new RootActorPath(member.address(), "/").child("system").child(NAME)),
            Question::new,
            PATIENCE)
        .toCompletableFuture();
  }
}
