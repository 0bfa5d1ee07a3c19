package io.shardhss.core.locating.port;

import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.group.GroupRequest;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.ChangeRequest;
import io.shardhss.core.entity.subscriber.SubscriberRequest;
import io.shardhss.core.entity.subscriber.provisioning.Provisioning;
import io.shardhss.core.entity.watcher.DeliveryRequest;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.SubscriberId;
import java.util.concurrent.CompletableFuture;

/** Reaches an entity, wherever it lives. Every future ends within a deadline. */
public interface Entities {

  <R> CompletableFuture<Outcome<R>> ask(GroupId group, GroupRequest<R> request, Author author);

  <R> CompletableFuture<Outcome<R>> ask(
      SubscriberId subscriber, SubscriberRequest<R> request, Author author);

  <R> CompletableFuture<Outcome<R>> ask(Request<Settings, R> request, Author author);

  <R> CompletableFuture<Outcome<R>> ask(
      EntityId watched, DeliveryRequest<R> request, Author author);

  default CompletableFuture<Provisioning> inspect(SubscriberId subscriber) {
    return ask(subscriber, new ChangeRequest.Inspect(), Author.HSS).thenApply(Outcome::orThrow);
  }
}
