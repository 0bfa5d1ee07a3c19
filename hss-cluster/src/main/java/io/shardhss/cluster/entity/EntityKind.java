package io.shardhss.cluster.entity;

import io.shardhss.core.entity.group.AliasGroup;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.SubscriberId;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * A kind of entity. Stored data depends on its name and its number of tags.
 *
 * @param tagCount over how many projections its follow-ups are spread
 * @param needsFollowUp whether going from one state to another leaves work for a projection
 */
public record EntityKind<S extends State<S>>(
    String name,
    S empty,
    int tagCount,
    BiPredicate<S, S> needsFollowUp,
    ToLongFunction<S> footprint) {
  public static final EntityKind<AliasGroup> GROUP =
      new EntityKind<>(
          "group",
          AliasGroup.EMPTY,
          8,
          (before, after) -> after.watchers().owesMoreThan(before.watchers()),
          Footprint::of);

  public static final EntityKind<Subscriber> SUBSCRIBER =
      new EntityKind<>(
          "subscriber",
          Subscriber.EMPTY,
          4,
          (before, after) -> after.needsFollowUpSince(before),
          Footprint::of);

  public static final EntityKind<Settings> SETTINGS =
      new EntityKind<>(
          "settings",
          Settings.EMPTY,
          1,
          (before, after) -> !before.edited().entrySet().containsAll(after.edited().entrySet()),
          settings -> 0);

  public static final List<EntityKind<?>> ALL = List.of(GROUP, SUBSCRIBER, SETTINGS);

  /** The name of the one entity of the kind {@link #SETTINGS}. */
  public static final String ALL_SETTINGS = "all";

  /** The kind that a persistence id belongs to. */
  public static EntityKind<?> of(String persistenceId) {
    return ALL.stream().filter(kind -> kind.has(persistenceId)).findFirst().orElseThrow();
  }

  public static EntityKind<?> of(EntityId id) {
    return id instanceof GroupId ? GROUP : SUBSCRIBER;
  }

  /** The id of a subscriber or an alias group of this kind. */
  EntityId id(String entity) {
    return name.equals(GROUP.name) ? new GroupId(entity) : new SubscriberId(entity);
  }

  public List<String> tags() {
    return IntStream.range(0, tagCount).mapToObj(number -> name + "-" + number).toList();
  }

  public String persistenceId(String entity) {
    return name + "|" + entity;
  }

  /** The entity's own name in one of this kind's persistence ids. */
  public String entity(String persistenceId) {
    return persistenceId.substring(name.length() + 1);
  }

  public boolean has(String persistenceId) {
    return persistenceId.startsWith(persistenceId(""));
  }
}
