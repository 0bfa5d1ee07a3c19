package io.shardhss.core.entity.watcher;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.identity.Route;
import io.shardhss.core.model.identity.WildcardMatch;
import io.shardhss.core.model.settings.DataReference;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A server's request to be told of changes to one topic.
 *
 * @param grant the permission under which it was made
 * @param wildcarded present when the key's identity is a wildcard
 */
public record Subscription(
    Key key, Conditions conditions, long grant, @Nullable WildcardMatch wildcarded) {
  /**
   * A later subscription with the same key replaces an earlier one.
   *
   * @param identity as it is provisioned
   * @param userName present only where table 7.6.1 makes the private identity a key
   */
  public record Key(HostName server, Identity identity, Topic topic, @Nullable String userName) {
    public Key {
      userName = topic.reference().isKeyedBy(DataReference.Key.PRIVATE_IDENTITY) ? userName : null;
    }

    public Party party() {
      return new Party(server, identity);
    }
  }

  /** A server, as the watcher of one identity. */
  public record Party(HostName server, Identity identity) {}

  /** That of a node of the core, which needs no permission. */
  public static Subscription of(ReturnAddress peer, Identity identity, Push push) {
    return new Subscription(
        new Key(peer.host(), identity, Topic.of(push), null),
        new Conditions(peer.realm(), peer.relay(), null, Set.of(), null, peer.addressed()),
        0,
        null);
  }

  public Route route() {
    return new Route(key.server(), conditions.relay());
  }

  /** The identity as the server named it. */
  public Identity user() {
    return wildcarded == null ? key.identity() : wildcarded.instance();
  }

  public Subscription through(@Nullable WildcardMatch match) {
    return new Subscription(key, conditions, grant, match);
  }

  public boolean isLiveAt(Instant now) {
    return conditions.expiry() == null || now.isBefore(conditions.expiry());
  }

  public boolean isWithdrawnIn(Settings settings) {
    Push push = key.topic().push();
    return push != null
        ? !settings.has(key.server(), push.kind().role())
        : settings.hasWithdrawn(key.server(), key.topic().reference(), grant);
  }
}
