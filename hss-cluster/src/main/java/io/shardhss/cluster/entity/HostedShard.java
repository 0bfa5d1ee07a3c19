package io.shardhss.cluster.entity;

import io.shardhss.cluster.fencing.ShardOwnership;
import io.shardhss.cluster.fencing.ShardTerms;
import io.shardhss.core.entity.watcher.DeliveryRequest;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.jspecify.annotations.Nullable;

/** One shard, for as long as Cluster Sharding runs it on this node. Any thread may call it. */
public final class HostedShard {
  private final ActorRef<Message> actor;
  private final ShardTerms.ShardClaim claim;

  /** The entities that have recovered, by persistence id. */
  private final Map<String, Entity<?>> entities = new ConcurrentHashMap<>();

  private final Set<Unanswered> unanswered = ConcurrentHashMap.newKeySet();

  /** A call that has been handed to the shard's actor. Only its first reply counts. */
  private final class Unanswered implements Consumer<Reply> {
    final EntityCall call;
    final Consumer<Reply> caller;

    Unanswered(EntityCall call, Consumer<Reply> caller) {
      this.call = call;
      this.caller = caller;
    }

    @Override
    public void accept(Reply reply) {
      if (unanswered.remove(this)) {
        caller.accept(reply);
      }
    }

    /** Whether this is a change that the author of a read has sent to the same entity before. */
    boolean precedes(EntityCall read) {
      return call.persistenceId().equals(read.persistenceId())
          && call.author().equals(read.author())
          && !call.request().readsOnly()
          && !(call.request() instanceof DeliveryRequest);
    }
  }

  HostedShard(ActorRef<Message> actor, ShardTerms.ShardClaim claim) {
    this.actor = actor;
    this.claim = claim;
  }

  /**
   * Answers a read on the caller's thread, from the last durable state of an entity in memory. That
   * spares it three actors, and the wait for other authors' changes. Gives null if the call must be
   * {@linkplain #send sent}.
   */
  public @Nullable Reply tryRead(EntityCall call) {
    if (!call.request().readsOnly() || call.request().triggersDelivery()) {
      return null;
    }
    Entity<?> entity = entities.get(call.persistenceId());
    return entity == null || followsAChange(call) ? null : entity.tryRead(call);
  }

  /** Hands a call to its entity. The caller is told later, and on another thread. */
  public void send(EntityCall call, Consumer<Reply> caller) {
    Unanswered open = new Unanswered(call, caller);
    unanswered.add(open);
    actor.tell(new Message.Ask(call, open));
  }

  CompletableFuture<ShardOwnership> ownership() {
    return claim.ownership();
  }

  void add(String persistenceId, Entity<?> entity) {
    entities.put(persistenceId, entity);
  }

  void remove(String persistenceId) {
    entities.remove(persistenceId);
  }

  /**
   * The shard's actor has stopped, and its entities before it. They have answered all that they
   * have seen, so any other call was left in one of Pekko's buffers.
   */
  void stopped() {
    claim.close();
    unanswered.forEach(open -> open.accept(new Reply.Moved()));
  }

  private boolean followsAChange(EntityCall read) {
    if (!unanswered.isEmpty()) {
      for (Unanswered open : unanswered) {
        if (open.precedes(read)) {
          return true;
        }
      }
    }
    return false;
  }
}
