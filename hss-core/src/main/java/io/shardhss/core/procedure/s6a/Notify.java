package io.shardhss.core.procedure.s6a;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.ImsiRequest;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.packet.Device;
import io.shardhss.core.entity.subscriber.packet.PacketCoreEvent;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.CancellationType;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.network.Reachability;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.PdnGateway;
import io.shardhss.core.model.value.Done;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A node tells of a change without a move (§5.2.5.1.3).
 *
 * @param domain the one that a combined node means
 * @param voiceChanged whether the node's support of IMS voice is now as it says, or else mixed
 * @param apn the one that the {@code gateway} serves; absent where that serves all
 */
public record Notify(
    Imsi imsi,
    HostName sender,
    Domain domain,
    boolean singleRegistration,
    Set<Reachability> reachable,
    boolean voiceChanged,
    TerminalInformation equipment,
    @Nullable ApnName apn,
    @Nullable PdnGateway gateway)
    implements ImsiRequest<Done> {
  @Override
  public Decision<Done> decideForKnownUser(Subscriber state, PrivateUser user, Context context) {
    Device before = state.packetCore().device(user.id());
    List<Domain> own = before.domainsOf(sender);
    if (own.isEmpty()) {
      return Decision.refuse(Reason.UNKNOWN_SERVING_NODE, sender + " does not serve " + imsi);
    }
    if (apn != null && !user.packet().covers(apn)) {
      return Decision.refuse(Reason.UNABLE_TO_COMPLY, imsi + " has no " + apn.label());
    }
    Device after =
        told(before, own.size() == 1 ? own.get(0) : domain)
            .choosing(gateway, apn == null ? user.packet().apns() : List.of(apn), user.packet());

    List<Event> events = new ArrayList<>();
    if (!after.equals(before)) {
      events.add(
          new PacketCoreEvent.NodesChanged(
              user.id(),
              sender + " reported on " + imsi,
              after.network(),
              after.nodes(),
              Map.of(Domain.PS, CancellationType.SGSN_UPDATE_PROCEDURE),
              gateway == null ? null : after.gateways()));
    }
    if (!reachable.isEmpty() && state.shWatchers().awaited().contains(user.id())) {
      events.add(new PacketCoreEvent.BecameReachable(user.id(), reachable));
    }
    return Decision.record(events, Done.DONE);
  }

  private Device told(Device before, Domain from) {
    Device rest = singleRegistration && from == Domain.EPS ? before.without(Domain.PS) : before;
    NetworkState known = rest.network();
    NetworkState network =
        known.withEquipment(
            equipment.imeisv() == null ? known.imeisv() : equipment.imeisv(),
            equipment.srvcc() == null ? known.srvcc() : equipment.srvcc());
    if (voiceChanged) {
      network =
          network.with(
              from,
              network.in(from).orElse(Attachment.SILENT).homogeneous(equipment.homogeneous()));
    }
    return rest.with(network, rest.nodes());
  }
}
