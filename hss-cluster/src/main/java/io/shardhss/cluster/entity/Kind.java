package io.shardhss.cluster.entity;

import io.shardhss.core.entity.Stamped;
import io.shardhss.core.entity.State;
import io.shardhss.core.repository.AliasGroup;
import io.shardhss.core.repository.GroupEvent;
import io.shardhss.core.settings.Settings;
import io.shardhss.core.settings.SettingsEvent;
import io.shardhss.core.subscriber.Subscriber;
import io.shardhss.core.subscriber.SubscriberEvent;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * A kind of entity. Stored data depends on its name and its number of tags.
 *
 * @param tagCount over how many tags the entries that need a follow-up are spread
 * @param needsFollowUp whether going from one state to another leaves work for a projection
 */
public record Kind<S extends State<S, E>, E>(
    String name, S empty, int tagCount, BiPredicate<S, S> needsFollowUp) {
  public static final Kind<AliasGroup, GroupEvent> GROUP =
      new Kind<>("group", AliasGroup.EMPTY, 8, (before, after) -> after.owesMoreThan(before));

  public static final Kind<Subscriber, SubscriberEvent> SUBSCRIBER =
      new Kind<>(
          "subscriber",
          Subscriber.EMPTY,
          2,
          (before, after) -> after.change() != null && after.revision() != before.revision());

  public static final Kind<Settings, SettingsEvent> SETTINGS =
      new Kind<>("settings", Settings.EMPTY, 1, (before, after) -> false);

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

  S apply(S state, List<Stamped<E>> events) {
    S result = state;
    for (Stamped<E> event : events) {
      result = result.apply(event);
    }
    return result;
  }
}
