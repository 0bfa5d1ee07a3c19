package io.shardhss.core.model.settings;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.value.Checks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The gateway that a serving node has chosen for an APN (TS 29.272 §7.3.45).
 *
 * @param network the Visited-Network-Identifier of the network in which it stands
 */
public record PdnGateway(
    List<AddressRange> addresses,
    @Nullable HostName host,
    @Nullable HostName realm,
    @Nullable String network) {
  public PdnGateway {
    addresses = Checks.atMost(2, "the addresses of a PDN gateway", addresses);
    Checks.require(!addresses.isEmpty() || host != null, "a PDN gateway has an address or a name");
    if (network != null) {
      Checks.line("the network of a PDN gateway", network, 256);
    }
  }
}
