package io.shardhss.cluster.entity;

import io.shardhss.core.entity.Stamped;
import io.shardhss.core.entity.State;
import io.shardhss.core.repository.AliasGroup;
import io.shardhss.core.settings.Settings;
import io.shardhss.core.subscriber.Subscriber;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * A kind of entity. Stored data depends on its name and its number of tags.
 *
 * @param tagCount over how many tags the entries that need a follow-up are spread
 * @param needsFollowUp whether going from one state to another leaves work for a projection
 */
public record Kind<S extends State<S>>(
    String name, S empty, int tagCount, BiPredicate<S, S> needsFollowUp) {
  public static final Kind<AliasGroup> GROUP =
      new Kind<>(
          "group",
          AliasGroup.EMPTY,
          8,
          (before, after) -> after.watchers().owesMoreThan(before.watchers()));

  public static final Kind<Subscriber> SUBSCRIBER =
      new Kind<>(
          "subscriber", Subscriber.EMPTY, 4, (before, after) -> after.needsFollowUpSince(before));

  public static final Kind<Settings> SETTINGS =
      new Kind<>(
          "settings",
          Settings.EMPTY,
          1,
          (before, after) -> !before.edited().entrySet().containsAll(after.edited().entrySet()));

  public String tag(int number) {
    return name + "-" + number % tagCount;
  }

  public String persistenceId(String entity) {
    return name + "|" + entity;
  }

  /** The entity's own name in one of this kind's persistence ids. */
  public String entity(String persistenceId) {
    return persistenceId.substring(name.length() + 1);
  }

  boolean has(String persistenceId) {
    return persistenceId.startsWith(persistenceId(""));
  }

  S apply(S state, List<Stamped> events) {
    S result = state;
    for (Stamped event : events) {
      result = result.apply(event);
    }
    return result;
  }
}
