package io.shardhss.core.entity.subscriber.packet;

import io.shardhss.core.entity.watcher.ExplainedEvent;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.network.AaaServer;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.PdnGateway;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An AAA server has changed what is known of a private identity.
 *
 * @param server the one that serves it now, if any does
 * @param gateways absent where they stay as they are, and so is {@code imeisv}
 */
public record AaaChanged(
    PrivateIdentity owner,
    String cause,
    @Nullable AaaServer server,
    @Nullable Map<ApnName, PdnGateway> gateways,
    @Nullable String imeisv)
    implements ExplainedEvent {
  public AaaChanged(PrivateIdentity owner, String cause, @Nullable AaaServer server) {
    this(owner, cause, server, null, null);
  }

  public Device applyTo(Device device) {
    NetworkState known = device.network();
    return new Device(
        imeisv == null ? known : known.withEquipment(imeisv, known.srvcc()),
        device.stnSr(),
        device.smsGateway(),
        device.nodes(),
        gateways == null ? device.gateways() : gateways,
        server);
  }
}
