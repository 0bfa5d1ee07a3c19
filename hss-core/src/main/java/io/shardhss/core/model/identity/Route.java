package io.shardhss.core.model.identity;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The way to an application server.
 *
 * @param relay the agent through which its subscription came, if one did
 */
public record Route(HostName server, @Nullable HostName relay) {
  /** The peers whose connections lead there, the better one first. */
  public List<HostName> peers() {
    return relay == null ? List.of(server) : List.of(server, relay);
  }
}
