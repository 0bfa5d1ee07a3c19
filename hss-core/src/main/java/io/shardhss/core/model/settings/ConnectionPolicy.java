package io.shardhss.core.model.settings;

import io.shardhss.core.model.value.Checks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a connection must be like to pass for a host's, and what it may carry to that host.
 *
 * @param addresses where it may come from; anywhere, if there are none
 * @param tls whether it must use TLS
 * @param maxMessageSize in bytes; absent where the host's product decides
 */
public record ConnectionPolicy(
    List<AddressRange> addresses, boolean tls, @Nullable Integer maxMessageSize) {
  public static final ConnectionPolicy ANY = new ConnectionPolicy(List.of(), false);

  /** The least {@code maxMessageSize}. A refusal fits into it. */
  public static final int SMALL_MESSAGE = 1024;

  /** A Diameter header has 24 bits for the length. */
  public static final int LARGEST_MESSAGE = (1 << 24) - 1;

  /** The settings travel between nodes whole, with this many for every host. */
  private static final int MAX_ADDRESSES = 32;

  public ConnectionPolicy {
    addresses = Checks.atMost(MAX_ADDRESSES, "allowedAddresses", addresses);
    Checks.require(
        maxMessageSize == null
            || (maxMessageSize >= SMALL_MESSAGE && maxMessageSize <= LARGEST_MESSAGE),
        "maxMessageSize lies between " + SMALL_MESSAGE + " and " + LARGEST_MESSAGE);
  }

  public ConnectionPolicy(List<AddressRange> addresses, boolean tls) {
    this(addresses, tls, null);
  }

  public boolean allows(byte[] address) {
    return addresses.isEmpty() || addresses.stream().anyMatch(range -> range.contains(address));
  }
}
