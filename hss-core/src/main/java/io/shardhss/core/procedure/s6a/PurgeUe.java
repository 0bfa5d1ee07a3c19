package io.shardhss.core.procedure.s6a;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.ImsiRequest;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.packet.Device;
import io.shardhss.core.entity.subscriber.packet.PacketCoreEvent;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.Location;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.profile.PrivateUser;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A node has dropped a user (§5.2.1.3.3). Gives the domains in which it was the user's node.
 *
 * @param domains those that a combined node means
 * @param last the last known locations
 */
public record PurgeUe(Imsi imsi, HostName sender, Set<Domain> domains, Map<Domain, Location> last)
    implements ImsiRequest<Set<Domain>> {
  @Override
  public Decision<Set<Domain>> decideForKnownUser(
      Subscriber state, PrivateUser user, Context context) {
    Device device = state.packetCore().device(user.id());
    Set<Domain> own =
        device.domainsOf(sender).stream()
            .filter(domains::contains)
            .collect(Collectors.toUnmodifiableSet());
    NetworkState network = device.network();
    for (Domain domain : own) {
      network =
          network.with(
              domain, network.in(domain).orElse(Attachment.SILENT).purged(last.get(domain)));
    }
    return network.equals(device.network())
        ? Decision.answer(own)
        : Decision.record(
            new PacketCoreEvent.NodesChanged(
                user.id(), imsi + " is purged by " + sender, network, device.nodes(), Map.of()),
            own);
  }
}
