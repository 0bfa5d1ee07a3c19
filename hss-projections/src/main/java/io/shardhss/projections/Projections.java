package io.shardhss.projections;

import io.shardhss.cluster.entity.Kind;
import io.shardhss.cluster.membership.ClusterSettings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.apache.pekko.Done;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.cluster.sharding.typed.ShardedDaemonProcessSettings;
import org.apache.pekko.cluster.sharding.typed.javadsl.ShardedDaemonProcess;
import org.apache.pekko.persistence.cassandra.query.javadsl.CassandraReadJournal;
import org.apache.pekko.projection.Projection;
import org.apache.pekko.projection.ProjectionBehavior;
import org.apache.pekko.projection.ProjectionId;
import org.apache.pekko.projection.cassandra.javadsl.CassandraProjection;
import org.apache.pekko.projection.eventsourced.EventEnvelope;
import org.apache.pekko.projection.eventsourced.javadsl.EventSourcedProvider;
import org.apache.pekko.projection.javadsl.Handler;

/** Runs a follow-up for each entity that has written a tagged entry, at least once. */
public final class Projections {
  private static final int BATCH = 128;

  private Projections() {}

  /** Starts one projection for each of the kind's tags, somewhere in the cluster. */
  public static void follow(
      ActorSystem<?> system, Kind<?> kind, Function<String, CompletableFuture<?>> followUp) {
    ShardedDaemonProcess.get(system)
        .init(
            ProjectionBehavior.Command.class,
            kind.name(),
            kind.tagCount(),
            number ->
                ProjectionBehavior.create(projection(system, kind, kind.tag(number), followUp)),
            ShardedDaemonProcessSettings.create(system).withRole(ClusterSettings.ENTITIES),
            Optional.of(ProjectionBehavior.stopMessage()));
  }

  private static Projection<EventEnvelope<Object>> projection(
      ActorSystem<?> system,
      Kind<?> kind,
      String tag,
      Function<String, CompletableFuture<?>> followUp) {
    Handler<List<EventEnvelope<Object>>> handler =
        Handler.fromFunction(
            entries ->
                CompletableFuture.allOf(
                        entries.stream()
                            .map(entry -> kind.entity(entry.persistenceId()))
                            .distinct()
                            .map(followUp)
                            .toArray(CompletableFuture<?>[]::new))
                    .thenApply(all -> Done.done()));
    return CassandraProjection.groupedWithin(
            ProjectionId.of("follow-up", tag),
            EventSourcedProvider.eventsByTag(system, CassandraReadJournal.Identifier(), tag),
            () -> handler)
        .withGroup(BATCH, Duration.ofMillis(500));
  }
}
