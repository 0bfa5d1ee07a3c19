package io.shardhss.core.entity.settings;

import io.shardhss.core.model.access.User;
import io.shardhss.core.model.access.UserName;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.settings.Webhook;
import io.shardhss.core.model.value.Immutable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The part of the settings that no Diameter request needs.
 *
 * @param moves the latest ones, the oldest first
 */
public record Administration(
    Map<UserName, User> users, Map<String, Webhook> webhooks, List<Move> moves) {
  static final Administration NONE = new Administration(Map.of(), Map.of(), List.of());

  /** Gives nothing for an event about another part. */
  Optional<Administration> apply(Event event) {
    if (event instanceof SettingsEvent.UserStored stored) {
      User user = stored.user();
      return Optional.of(
          new Administration(
              user == null
                  ? Immutable.without(users, stored.name())
                  : Immutable.with(users, stored.name(), user),
              webhooks,
              moves));
    }
    if (event instanceof SettingsEvent.WebhookStored stored) {
      return Optional.of(
          new Administration(
              users, Immutable.with(webhooks, stored.name(), stored.webhook()), moves));
    }
    if (event instanceof SettingsEvent.WebhookRemoved removed) {
      return Optional.of(
          new Administration(users, Immutable.without(webhooks, removed.name()), moves));
    }
    return event instanceof Move move
        ? Optional.of(new Administration(users, webhooks, move.enteredInto(moves)))
        : Optional.empty();
  }
}
