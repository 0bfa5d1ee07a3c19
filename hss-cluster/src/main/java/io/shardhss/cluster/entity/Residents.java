package io.shardhss.cluster.entity;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.concurrent.atomic.LongAdder;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.cluster.sharding.ShardRegion;

/**
 * Keeps the entities of one node within a budget of heap. Those that are used least are passivated.
 */
public final class Residents {
  private final long leastWeight;
  private final Cache<ActorContext<Message>, Integer> weights;
  private final LongAdder loads = new LongAdder();

  public Residents(long bytes, int count) {
    leastWeight = bytes / count;
    weights =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(bytes)
            .<ActorContext<Message>, Integer>weigher((entity, weight) -> weight)
            .evictionListener((entity, weight, cause) -> passivate(requireNonNull(entity)))
            .build();
  }

  /** How many entities are in memory. */
  public long count() {
    return weights.estimatedSize();
  }

  /** How many have been read from the store since the start. */
  public long loads() {
    return loads.sum();
  }

  void loaded() {
    loads.increment();
  }

  void weigh(ActorContext<Message> entity, long bytes) {
    weights.put(entity, (int) Math.min(Integer.MAX_VALUE, Math.max(leastWeight, bytes)));
  }

  @SuppressWarnings({
    "CheckReturnValue",
    "ReturnValueIgnored"
  }) // The look-up is what counts as a use.
  void touch(ActorContext<Message> entity) {
    weights.getIfPresent(entity);
  }

  void remove(ActorContext<Message> entity) {
    weights.invalidate(entity);
  }

  /**
   * The shard holds the entity's next calls back until it has stopped. Its parent never changes, so
   * any thread may ask for it.
   */
  private static void passivate(ActorContext<Message> entity) {
    Adapter.toClassic(entity)
        .parent()
        .tell(new ShardRegion.Passivate(Message.Cue.STOP), Adapter.toClassic(entity.getSelf()));
  }
}
