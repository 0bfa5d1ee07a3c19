package io.shardhss.core.model.eventsourcing;

import io.shardhss.core.model.access.UserName;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.value.Checks;

/**
 * Who caused an event: {@code api}, perhaps with a colon and a name; {@code user:} and an
 * authenticated name; {@code hss}; {@code ut:} and the identity of a phone's user; or {@code peer:}
 * and an Origin-Host.
 */
public record Author(String name) {
  public static final Author API = new Author("api");
  public static final Author HSS = new Author("hss");

  public static Author peer(HostName host) {
    return new Author("peer:" + host);
  }

  /** A user of the API, under the name that they give. */
  public static Author api(String name) {
    return new Author("api:" + Checks.line("an author", name, 128));
  }

  public static Author user(UserName name) {
    return new Author("user:" + name);
  }

  public static Author ut(Identity user) {
    return new Author("ut:" + user);
  }

  /** Whether it has a name that nobody has checked. */
  public boolean isClaimed() {
    return name.startsWith("api:");
  }

  public boolean is(HostName host) {
    return equals(peer(host));
  }

  @Override
  public String toString() {
    return name;
  }
}
