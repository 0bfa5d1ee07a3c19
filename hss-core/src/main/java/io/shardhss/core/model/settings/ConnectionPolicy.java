package io.shardhss.core.model.settings;

import io.shardhss.core.model.value.Checks;
import java.util.List;

/**
 * What a connection must be like to pass for a host's.
 *
 * @param addresses where it may come from; anywhere, if there are none
 * @param tls whether it must use TLS
 */
public record ConnectionPolicy(List<AddressRange> addresses, boolean tls) {
  public static final ConnectionPolicy ANY = new ConnectionPolicy(List.of(), false);

  /** The settings travel between nodes whole, with this many for every host. */
  private static final int MAX_ADDRESSES = 32;

  public ConnectionPolicy {
    addresses = Checks.atMost(MAX_ADDRESSES, "allowedAddresses", addresses);
  }

  public boolean allows(byte[] address) {
    return addresses.isEmpty() || addresses.stream().anyMatch(range -> range.contains(address));
  }
}
