package io.shardhss.core.port;

import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.identity.EntityId;
import io.shardhss.core.identity.GroupId;
import io.shardhss.core.identity.SubscriberId;
import io.shardhss.core.notification.DeliveryRequest;
import io.shardhss.core.repository.GroupRequest;
import io.shardhss.core.settings.SettingsRequest;
import io.shardhss.core.subscriber.ChangeRequest;
import io.shardhss.core.subscriber.Provisioning;
import io.shardhss.core.subscriber.SubscriberRequest;
import java.util.concurrent.CompletableFuture;

/** Reaches an entity, wherever it lives. Every future ends within a deadline. */
public interface Entities {

  <R> CompletableFuture<Outcome<R>> ask(GroupId group, GroupRequest<R> request, Author author);

  <R> CompletableFuture<Outcome<R>> ask(
      SubscriberId subscriber, SubscriberRequest<R> request, Author author);

  <R> CompletableFuture<Outcome<R>> ask(SettingsRequest<R> request, Author author);

  <R> CompletableFuture<Outcome<R>> ask(
      EntityId watched, DeliveryRequest<R> request, Author author);

  default CompletableFuture<Provisioning> inspect(SubscriberId subscriber) {
    return ask(subscriber, new ChangeRequest.Inspect(), Author.HSS).thenApply(Outcome::orThrow);
  }
}
