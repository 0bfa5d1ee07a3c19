package io.shardhss.core.model.settings;

import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Checks;
import java.time.Instant;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A receiver of the change feed.
 *
 * @param secret what its requests are signed with, sealed
 * @param since when it was created; it gets the changes from then on
 */
public record Webhook(String url, Set<ChangeKind> kinds, Secrets secret, Instant since) {
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

  public static String checkName(String name) {
    Checks.matching(
        NAME, name, "a name of up to 64 letters, digits, dots, hyphens and underscores");
    return name;
  }

  /**
   * The name under which the vault has a webhook's key. A subscriber of that name has other
   * numbers.
   */
  public static SubscriberId keyOwner(String name) {
    return new SubscriberId("webhook:" + name);
  }
}
