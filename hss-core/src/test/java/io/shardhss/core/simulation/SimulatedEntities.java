package io.shardhss.core.simulation;

import static io.shardhss.core.simulation.NodeProcess.Effect.READ;
import static io.shardhss.core.simulation.NodeProcess.Effect.REPEATABLE_WRITE;
import static io.shardhss.core.simulation.NodeProcess.Effect.WRITE;

import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.group.GroupRequest;
import io.shardhss.core.entity.group.MembershipRequest;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.ChangeRequest;
import io.shardhss.core.entity.subscriber.IntentRequest;
import io.shardhss.core.entity.subscriber.SubscriberRequest;
import io.shardhss.core.entity.watcher.DeliveryRequest;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.SubscriberId;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;

/** One node's way to the entities. */
record SimulatedEntities(SimulatedCluster cluster, NodeProcess process) implements Entities {
  @Override
  public <R> CompletableFuture<Outcome<R>> ask(
      GroupId group, GroupRequest<R> request, Author author) {
    return call(cluster.group(group), request, author);
  }

  @Override
  public <R> CompletableFuture<Outcome<R>> ask(
      SubscriberId subscriber, SubscriberRequest<R> request, Author author) {
    return call(cluster.subscriber(subscriber), request, author);
  }

  @Override
  public <R> CompletableFuture<Outcome<R>> ask(Request<Settings, R> request, Author author) {
    return call(cluster.settings(), request, author);
  }

  @Override
  public <R> CompletableFuture<Outcome<R>> ask(
      EntityId watched, DeliveryRequest<R> request, Author author) {
    return watched instanceof GroupId group
        ? call(cluster.group(group), request, author)
        : call(cluster.subscriber((SubscriberId) watched), request, author);
  }

  private <S extends State<S>, R> CompletableFuture<Outcome<R>> call(
      SimulatedEntity<S> entity, Request<? super S, R> request, Author author) {
    Instant deadline = process.now().plus(NodeProcess.DEADLINE);
    return process.call(effectOf(request), () -> entity.ask(request, author, deadline));
  }

  /**
   * The steps of the sagas claim that they can be repeated, and so does a confirmation. Only its
   * coordinator begins and commits a change, and Pekko delivers a message at most once.
   */
  private static NodeProcess.Effect effectOf(Request<?, ?> request) {
    if (request.readsOnly()) {
      return READ;
    }
    return request instanceof MembershipRequest
            || request instanceof IntentRequest
            || request instanceof DeliveryRequest.Confirm
            || (request instanceof ChangeRequest
                && !(request instanceof ChangeRequest.Begin)
                && !(request instanceof ChangeRequest.Commit))
        ? REPEATABLE_WRITE
        : WRITE;
  }
}
