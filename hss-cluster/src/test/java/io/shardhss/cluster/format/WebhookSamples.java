package io.shardhss.cluster.format;

import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.settings.ChangeKind;
import io.shardhss.core.model.settings.Webhook;
import java.util.List;
import java.util.Set;

/** Samples of what the settings store about webhooks. */
final class WebhookSamples {
  private WebhookSamples() {}

  static List<Event> events() {
    Webhook webhook =
        new Webhook(
            "https://billing.test/",
            Set.of(ChangeKind.values()),
            new Secrets(7, "c2VhbGVk"),
            Samples.AT);
    return List.of(
        new SettingsEvent.WebhookStored("billing", webhook),
        new SettingsEvent.WebhookRemoved("billing"));
  }
}
