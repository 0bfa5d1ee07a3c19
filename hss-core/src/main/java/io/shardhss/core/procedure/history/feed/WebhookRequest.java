package io.shardhss.core.procedure.history.feed;

import static io.shardhss.core.model.eventsourcing.Decision.record;
import static io.shardhss.core.model.eventsourcing.Decision.refuse;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.settings.ChangeKind;
import io.shardhss.core.model.settings.Webhook;
import io.shardhss.core.model.value.Done;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What can be asked of the settings about webhooks. */
public sealed interface WebhookRequest<R> extends Request<Settings, R> {
  /** Each takes a thread. */
  int MAX_WEBHOOKS = 32;

  /**
   * A webhook that is replaced keeps its place in the feed, and without a {@code secret} keeps that
   * too.
   */
  record Put(String name, String url, Set<ChangeKind> kinds, @Nullable Secrets secret)
      implements WebhookRequest<Stored> {
    @Override
    public Decision<Stored> decide(Settings state, Context context) {
      Webhook former = state.webhooks().get(name);
      if (former != null) {
        return store(
            new Webhook(url, kinds, secret == null ? former.secret() : secret, former.since()),
            true);
      }
      if (secret == null) {
        return refuse(Reason.INVALID, "a new webhook needs a secret");
      }
      return state.webhooks().size() >= MAX_WEBHOOKS
          ? refuse(Reason.CONFLICT, "there may be at most " + MAX_WEBHOOKS + " webhooks")
          : store(new Webhook(url, kinds, secret, context.now()), false);
    }

    private Decision<Stored> store(Webhook webhook, boolean existed) {
      return record(new SettingsEvent.WebhookStored(name, webhook), Stored.where(existed));
    }
  }

  record Delete(String name) implements WebhookRequest<Done> {
    @Override
    public Decision<Done> decide(Settings state, Context context) {
      return state.webhooks().containsKey(name)
          ? record(new SettingsEvent.WebhookRemoved(name), Done.DONE)
          : refuse(Reason.NOT_FOUND, "there is no webhook " + name);
    }
  }
}
