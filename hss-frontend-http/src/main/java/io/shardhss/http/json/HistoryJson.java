package io.shardhss.http.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.entity.subscriber.ims.ImsEvent;
import io.shardhss.core.entity.subscriber.packet.PacketCoreEvent;
import io.shardhss.core.entity.subscriber.sh.Edited;
import io.shardhss.core.entity.watcher.ExplainedEvent;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.entity.watcher.WatchEvent;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.procedure.history.Difference;
import io.shardhss.core.procedure.history.History;
import io.shardhss.core.procedure.history.RestoreLosses;
import io.shardhss.core.procedure.history.RestorePlan;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The lines of a subscriber's history, and the subscriber at one of its moments. */
public final class HistoryJson {
  /** The kinds of line, by their names in the API. */
  public static final Map<String, Class<? extends Difference>> KINDS =
      Map.of(
          "subscriber",
          Difference.Provisioned.class,
          "repository-data",
          Difference.Data.class,
          "activity",
          Difference.ActivityChanged.class,
          "watchers",
          Difference.Watching.class);

  private HistoryJson() {}

  public static ObjectNode of(History.Line line) {
    return stamp(line.mark().at(), line.author()).setAll(of(line.difference()));
  }

  static ObjectNode stamp(Instant at, Author author) {
    ObjectNode json = Json.object().put("at", at.toString()).put("author", author.name());
    Json.putFlag(json, "claimed", author.isClaimed());
    return json;
  }

  private static ObjectNode of(Difference difference) {
    ObjectNode json = Json.object();
    KINDS.forEach(
        (name, kind) -> {
          if (kind.isInstance(difference)) {
            json.put("kind", name);
          }
        });
    if (difference instanceof Difference.Provisioned change) {
      json.put("summary", summary(change));
      return sides(json, change.before(), change.after(), SubscriberJson::of);
    }
    if (difference instanceof Difference.Data data) {
      json.put("summary", verb(data.before(), data.after()) + " " + data.service())
          .setAll(place(data.identities(), data.service()));
      return sides(
          json, data.before(), data.after(), item -> StandardData.of(item.under(data.service())));
    }
    if (difference instanceof Difference.ActivityChanged changed) {
      return sides(
          json.put("summary", summary(changed.event())),
          changed.before(),
          changed.after(),
          ActivityJson::of);
    }
    return watching(json, ((Difference.Watching) difference).event());
  }

  public static ObjectNode of(History.PastSubscriber past) {
    ObjectNode json = Json.object();
    json.set("subscriber", SubscriberJson.of(past.profile()));
    json.set("activity", ActivityJson.of(past.activity()));
    ArrayNode data = json.putArray("repositoryData");
    past.items()
        .forEach(
            (group, items) ->
                items.entrySet().stream()
                    .sorted(Comparator.comparing(item -> item.getKey().name()))
                    .forEach(
                        item ->
                            data.add(
                                place(group.members(), item.getKey())
                                    .<ObjectNode>setAll(
                                        StandardData.of(item.getValue().under(item.getKey()))))));
    return json;
  }

  private static ObjectNode place(
      Collection<PublicIdentity> identities, ServiceIndication service) {
    ObjectNode json = Json.object();
    identities.stream().map(PublicIdentity::uri).sorted().forEach(json.putArray("identities")::add);
    return json.put("serviceIndication", service.name());
  }

  private static ObjectNode watching(ObjectNode json, WatchEvent event) {
    if (event instanceof WatchEvent.Subscribed subscribed) {
      return json.put("summary", summary(subscribed.subscription().key(), "watches"))
          .set("after", ActivityJson.of(subscribed.subscription()));
    }
    List<Subscription.Key> keys = ((WatchEvent.Unsubscribed) event).keys();
    json.put(
        "summary",
        keys.size() == 1
            ? summary(keys.get(0), "no longer watches")
            : keys.size() + " subscriptions ended");
    Json.putAll(json, "before", keys, ActivityJson::of);
    return json;
  }

  private static String summary(Subscription.Key key, String verb) {
    return "%s %s %s of %s"
        .formatted(
            key.server(),
            verb,
            key.topic().isItem() ? key.topic().service() : key.topic().label(),
            key.identity());
  }

  private static String summary(Difference.Provisioned change) {
    if (Objects.equals(change.before(), change.after())) {
      return "Changed keys or passwords";
    }
    return verb(change.before(), change.after())
        + " the subscriber"
        + (change.secrets() && change.before() != null && change.after() != null
            ? ", and keys or passwords"
            : "");
  }

  private static String summary(Event event) {
    if (event instanceof ImsEvent.RegistrationChanged changed) {
      return changed.identity() + " is " + changed.state();
    }
    if (event instanceof ExplainedEvent explained) {
      return explained.cause();
    }
    if (event instanceof PacketCoreEvent.NetworkReported reported) {
      return "The network reported on " + reported.owner();
    }
    return event instanceof Edited edited
        ? "Updated the data of " + edited.identity()
        : "The network changed the subscriber's state";
  }

  static String verb(@Nullable Object before, @Nullable Object after) {
    if (before == null) {
      return "Created";
    }
    return after == null ? "Deleted" : "Changed";
  }

  static <T> ObjectNode sides(
      ObjectNode json, @Nullable T before, @Nullable T after, Function<T, ObjectNode> form) {
    if (before != null) {
      json.set("before", form.apply(before));
    }
    if (after != null) {
      json.set("after", form.apply(after));
    }
    return json;
  }

  public static ObjectNode of(RestorePlan plan) {
    RestoreLosses losses = plan.losses();
    ObjectNode json = Json.object();
    json.putArray("changes").addAll(plan.changes().stream().map(HistoryJson::of).toList());
    losses.lost().forEach(json.putArray("lost")::add);
    losses.notRestored().forEach(json.putArray("notRestored")::add);
    return json;
  }
}
