package io.shardhss.core.procedure.s6a;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.ImsiRequest;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.packet.Device;
import io.shardhss.core.entity.subscriber.packet.PacketCoreEvent;
import io.shardhss.core.entity.subscriber.packet.SubscriptionData;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.CancellationType;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.Location;
import io.shardhss.core.model.network.LocationField;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.network.Reachability;
import io.shardhss.core.model.network.S6aFeature;
import io.shardhss.core.model.network.ServingNode;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.PdnGateway;
import io.shardhss.core.model.value.Immutable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A node registers for a user, and gets the subscription (§5.2.1.1.3).
 *
 * @param domain EPS over S6a, and PS over S6d
 * @param sgsnNumber as Sh spells it
 * @param gateways those of its active APNs; absent where it lists none
 * @param settings a revision that the caller has seen
 */
public record UpdateLocation(
    ServingNode node,
    Domain domain,
    long ratType,
    boolean singleRegistration,
    boolean initialAttach,
    TerminalInformation equipment,
    @Nullable String sgsnNumber,
    @Nullable Map<ApnName, PdnGateway> gateways,
    long settings)
    implements ImsiRequest<Datum.PacketData> {
  @Override
  public Imsi imsi() {
    return node.imsi();
  }

  @Override
  public Decision<Datum.PacketData> decideForKnownUser(
      Subscriber state, PrivateUser user, Context context) {
    if (requireNonNull(state.profile()).suspended()) {
      return suspended(Reason.ODB_ALL_APN);
    }
    PacketService service = user.packet();
    if (service.apns().isEmpty()) {
      return withoutApn(Reason.UNKNOWN_EPS_SUBSCRIPTION);
    }
    Optional<PacketService.Radio> forbidden =
        PacketService.Radio.of(ratType).filter(service.forbiddenAccess()::contains);
    if (forbidden.isPresent()) {
      return Decision.refuse(Reason.RAT_NOT_ALLOWED, imsi() + " may not use " + forbidden.get());
    }
    if (!service.mayVisit(node)) {
      return Decision.refuse(
          Reason.ROAMING_NOT_ALLOWED, imsi() + " may not roam in " + node.plmn());
    }
    Optional<PacketService.Barring> unenforced = service.unenforcedBy(node);
    if (unenforced.isPresent()) {
      return Decision.refuse(
          reason(unenforced.get()),
          imsi() + " is barred, and " + node.peer().host() + " cannot enforce that");
    }
    PacketCoreEvent registered = register(user, state.packetCore().device(user.id()));
    SubscriptionData data =
        new SubscriptionData(
            state.profile(),
            state.packetCore().apply(registered, state.profile(), state.profile()),
            context.settings().apns());
    List<Event> events = new ArrayList<>(List.of(registered));
    if (state.shWatchers().awaited().contains(user.id())) {
      events.add(
          new PacketCoreEvent.BecameReachable(
              user.id(), Set.of(domain == Domain.EPS ? Reachability.MME : Reachability.SGSN)));
    }
    return state
        .refreshSettings(
            List.of(Topic.of(new Push(Push.Kind.SUBSCRIPTION, domain.label()))),
            context.settings(),
            settings)
        .fold(copied -> Decision.record(events, data.sentTo(node)).after(copied), Decision::refuse);
  }

  private static Reason reason(PacketService.Barring barring) {
    return switch (barring) {
      case ALL -> Reason.ODB_ALL_APN;
      case HOME_APNS -> Reason.ODB_HPLMN_APN;
      case VISITED_APNS -> Reason.ODB_VPLMN_APN;
    };
  }

  private PacketCoreEvent register(PrivateUser user, Device before) {
    boolean mme = domain == Domain.EPS;
    Domain other = mme ? Domain.PS : Domain.EPS;
    Map<Domain, CancellationType> cancelled =
        new EnumMap<>(
            Map.of(
                domain,
                mme
                    ? CancellationType.MME_UPDATE_PROCEDURE
                    : CancellationType.SGSN_UPDATE_PROCEDURE));
    if (mme && singleRegistration) {
      cancelled.put(other, CancellationType.SGSN_UPDATE_PROCEDURE);
    } else if (initialAttach) {
      cancelled.put(other, CancellationType.INITIAL_ATTACH_PROCEDURE);
    }
    Device rest = cancelled.containsKey(other) ? before.without(other) : before;
    NetworkState network =
        rest.network()
            .with(domain, attachment())
            .withEquipment(
                equipment.imeisv() == null ? rest.network().imeisv() : equipment.imeisv(),
                equipment.srvcc());
    return new PacketCoreEvent.NodesChanged(
        user.id(),
        imsi() + " is served by " + node.peer().host(),
        network,
        Immutable.with(rest.nodes(), domain, node),
        Map.copyOf(cancelled),
        gateways == null
            ? null
            : gateways.entrySet().stream()
                .filter(one -> user.packet().covers(one.getKey()))
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  /** The last known location is forgotten, and the user is no longer purged. */
  private Attachment attachment() {
    Map<LocationField, String> places =
        new EnumMap<>(Map.of(LocationField.VISITED_PLMN_ID, node.plmn().digits()));
    if (domain == Domain.EPS) {
      places.put(LocationField.MME_NAME, node.peer().host().name());
    } else if (sgsnNumber != null) {
      places.put(LocationField.SGSN_NUMBER, sgsnNumber);
    }
    return new Attachment(
        null,
        new Location(places, null, null),
        new Attachment.Voice(
            false,
            false,
            equipment.homogeneous(),
            node.abilities().contains(S6aFeature.TADS),
            null));
  }
}
