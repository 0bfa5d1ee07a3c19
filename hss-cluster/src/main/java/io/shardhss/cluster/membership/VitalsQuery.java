package io.shardhss.cluster.membership;

import io.shardhss.core.locating.port.ClusterStatus;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.Member;

/** Asks every member how it is, and answers the same question for this one. */
public final class VitalsQuery {
  /** Members of other releases send to this name, so it cannot change. */
  private static final String ACTOR_NAME = "census";

  private final Cluster cluster;
  private final ClusterQuery<Question, ClusterStatus.Vitals> clusterQuery;

  /** It is answered with {@link ClusterStatus.Vitals}. */
  public record Question(ActorRef replyTo) implements ClusterQuery.Question {}

  public VitalsQuery(ActorSystem<?> system, Supplier<ClusterStatus.Vitals> vitals) {
    cluster = Cluster.get(system);
    clusterQuery =
        new ClusterQuery<>(
            system, ACTOR_NAME, ClusterStatus.Vitals.class, question -> vitals.get());
  }

  /** The members, oldest first. Blocks for a second at most. */
  public List<ClusterStatus.Node> take() {
    Optional<Member> oldest = all().min(Member.ageOrdering());
    return clusterQuery.ask(
        Question::new,
        (member, vitals) ->
            new ClusterStatus.Node(
                ClusterQuery.address(member),
                member.status().toString().toLowerCase(Locale.ROOT),
                !cluster.state().getUnreachable().contains(member),
                oldest.equals(Optional.of(member)),
                member.hasRole(ClusterSettings.ENTITIES),
                vitals));
  }

  /** As this node sees it, without asking. */
  public long members() {
    return all().count();
  }

  public int unreachable() {
    return cluster.state().getUnreachable().size();
  }

  private Stream<Member> all() {
    return StreamSupport.stream(cluster.state().getMembers().spliterator(), false);
  }
}
