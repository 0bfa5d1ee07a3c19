package io.shardhss.core.procedure.history.feed;

import java.util.Optional;

/** Carries items to a webhook's receiver. */
public interface WebhookChannel {
  /**
   * Makes one attempt, and blocks for a limited time. Gives the cause if the receiver has not taken
   * the items. That names neither the URL nor the secret.
   *
   * @param gap whether changes may be missing before these
   */
  Optional<String> post(String url, String secret, FeedPage page, boolean gap);
}
