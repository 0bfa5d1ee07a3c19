package io.shardhss.projections;

import io.shardhss.cluster.entity.EntityKind;
import io.shardhss.cluster.journal.FollowUps;
import io.shardhss.cluster.membership.ClusterSettings;
import io.shardhss.cluster.membership.Member;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.Pause;
import io.shardhss.core.model.async.UnavailableException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.pekko.Done;
import org.apache.pekko.NotUsed;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.cluster.sharding.typed.ShardedDaemonProcessSettings;
import org.apache.pekko.cluster.sharding.typed.javadsl.ShardedDaemonProcess;
import org.apache.pekko.japi.Pair;
import org.apache.pekko.projection.Projection;
import org.apache.pekko.projection.ProjectionBehavior;
import org.apache.pekko.projection.ProjectionId;
import org.apache.pekko.projection.cassandra.javadsl.CassandraProjection;
import org.apache.pekko.projection.javadsl.Handler;
import org.apache.pekko.projection.javadsl.SourceProvider;
import org.apache.pekko.stream.javadsl.Source;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a follow-up for each entity that has asked for one, at least once. */
public final class Projections {
  private static final Logger LOG = LoggerFactory.getLogger(Projections.class);
  private static final int BATCH = 128;
  private static final Duration POLL_EVERY = Duration.ofSeconds(1);

  /** Some entities, and the time up to which all is done once they are. */
  private record Batch(List<String> entities, long offset) {}

  private final Member member;
  private final Progress progress;

  public Projections(Member member, Clock clock) {
    this.member = member;
    progress = new Progress(clock);
  }

  /** How far the slowest of those on this node is behind the clock; zero where none runs. */
  public Duration lag() {
    return progress.lag();
  }

  /** Starts one projection for each of the kind's tags, somewhere in the cluster. */
  public void follow(EntityKind<?> kind, Function<String, CompletableFuture<?>> followUp) {
    FollowUps log = member.shards().followUps(kind);
    start(kind.name(), kind.tags(), tag -> projection(log, tag, followUp));
  }

  /**
   * Starts one projection somewhere in the cluster. It is given the way to say how far it has come,
   * in milliseconds.
   */
  public <E> void run(String name, Function<LongConsumer, Projection<E>> projection) {
    start(name, List.of(name), tag -> projection.apply(offset -> progress.reached(tag, offset)));
  }

  private <E> void start(
      String name, List<String> tags, Function<String, Projection<E>> projection) {
    ActorSystem<?> system = member.system();
    ShardedDaemonProcess.get(system)
        .init(
            ProjectionBehavior.Command.class,
            name,
            tags.size(),
            number ->
                progress.track(
                    tags.get(number),
                    ProjectionBehavior.create(projection.apply(tags.get(number)))),
            ShardedDaemonProcessSettings.create(system).withRole(ClusterSettings.ENTITIES),
            Optional.of(ProjectionBehavior.stopMessage()));
  }

  private Projection<Batch> projection(
      FollowUps log, String tag, Function<String, CompletableFuture<?>> followUp) {
    Handler<Batch> handler =
        Handler.fromFunction(
            batch ->
                Futures.all(batch.entities(), entity -> followUpOrSetAside(log, entity, followUp))
                    .thenCompose(all -> log.finish(tag, batch.offset()))
                    .thenRun(() -> progress.reached(tag, batch.offset()))
                    .thenApply(all -> Done.done()));
    return CassandraProjection.atLeastOnce(
            ProjectionId.of("follow-up", tag), new Batches(log, tag), () -> handler)
        .withSaveOffset(100, Duration.ofSeconds(5));
  }

  /** An entity that is out of reach is noted again, so that it holds up no other. */
  private static CompletableFuture<Boolean> followUpOrSetAside(
      FollowUps log, String entity, Function<String, CompletableFuture<?>> followUp) {
    return Futures.attempt(() -> followUp.apply(entity).thenApply(result -> true))
        .exceptionallyCompose(
            failure -> {
              if (UnavailableException.behind(failure).isEmpty()) {
                LOG.error("A follow-up has failed, and will be tried again", failure);
              }
              return log.note(entity).thenApply(noted -> false);
            });
  }

  private static final class Batches extends SourceProvider<Long, Batch> {
    private final FollowUps log;
    private final String tag;

    Batches(FollowUps log, String tag) {
      this.log = log;
      this.tag = tag;
    }

    @Override
    public CompletionStage<Source<Batch, NotUsed>> source(
        Supplier<CompletionStage<Optional<Long>>> offset) {
      return offset
          .get()
          .thenApply(
              stored ->
                  Source.unfoldAsync(stored.orElse(0L), this::next).mapConcat(batches -> batches));
    }

    private CompletionStage<Optional<Pair<Long, List<Batch>>>> next(long from) {
      return Pause.of(log.isUpToDate(from) ? POLL_EVERY : Duration.ZERO)
          .thenCompose(rested -> log.read(tag, from))
          .thenApply(
              slice -> {
                List<String> all = slice.entities();
                List<Batch> batches = new ArrayList<>();
                for (int at = 0; at <= all.size(); at += BATCH) {
                  boolean last = at + BATCH > all.size();
                  batches.add(
                      new Batch(
                          all.subList(at, last ? all.size() : at + BATCH),
                          last ? slice.until() : from));
                }
                return Optional.of(Pair.create(slice.until(), batches));
              });
    }

    @Override
    public Long extractOffset(Batch batch) {
      return batch.offset();
    }

    @Override
    public long extractCreationTime(Batch batch) {
      return batch.offset();
    }
  }
}
