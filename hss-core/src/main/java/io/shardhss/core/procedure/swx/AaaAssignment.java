package io.shardhss.core.procedure.swx;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.packet.AaaChanged;
import io.shardhss.core.entity.subscriber.packet.Device;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.network.AaaServer;
import io.shardhss.core.model.network.SwxFeature;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.PdnGateway;
import io.shardhss.core.model.value.Immutable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The user's AAA server registers or deregisters it, downloads its data, or names a gateway
 * (§8.1.2.2.2.2).
 *
 * @param type its Server-Assignment-Type
 * @param update that of a PGW_UPDATE; absent for emergency calls, whose gateway is not kept
 * @param settings a revision that the caller has seen
 */
public record AaaAssignment(
    Imsi imsi,
    ReturnAddress peer,
    Set<SwxFeature> features,
    long type,
    @Nullable String imeisv,
    @Nullable GatewayUpdate update,
    long settings)
    implements AaaRequest<Datum.PacketData> {
  public static final long REGISTRATION = 1;
  public static final long USER_DEREGISTRATION = 5;
  public static final long AAA_USER_DATA_REQUEST = 12;
  public static final long PGW_UPDATE = 13;

  private static final long ADMINISTRATIVE_DEREGISTRATION = 8;
  private static final long AUTHENTICATION_FAILURE = 9;
  private static final long AUTHENTICATION_TIMEOUT = 10;
  private static final Set<Long> DEREGISTRATIONS =
      Set.of(
          USER_DEREGISTRATION,
          ADMINISTRATIVE_DEREGISTRATION,
          AUTHENTICATION_FAILURE,
          AUTHENTICATION_TIMEOUT);

  /**
   * The gateway for an APN.
   *
   * @param apn absent where no APN has the request's Context-Identifier
   * @param gateway absent where the stored one is to be deleted
   */
  public record GatewayUpdate(@Nullable ApnName apn, @Nullable PdnGateway gateway) {}

  /** Steps 3 and 4. */
  @Override
  public Decision<AaaAnswer<Datum.PacketData>> decideForKnownUser(
      Subscriber state, PrivateUser user, Context context) {
    AaaServer stored = AaaRequest.serverOf(state, user, context).orElse(null);
    if (stored == null) {
      return Decision.refuse(Reason.UNABLE_TO_COMPLY, "no AAA server has authenticated " + imsi);
    }
    if (!stored.peer().host().equals(peer.host())) {
      return Decision.answer(AaaAnswer.servedBy(stored));
    }

    if (user.packet().apns().isEmpty()) {
      return this.<AaaAnswer<Datum.PacketData>>withoutApn(Reason.NO_NON_3GPP_SUBSCRIPTION)
          .after(
              List.of(
                  new AaaChanged(
                      user.id(), imsi + " has no APN, so " + peer.host() + " loses it", null)));
    }
    if (DEREGISTRATIONS.contains(type)) {
      return Decision.record(
          new AaaChanged(
              user.id(), imsi + " is deregistered by " + peer.host(), null, null, imeisv),
          AaaAnswer.of(null));
    }
    AaaServer server = stored.heardAgain(peer, features);
    if (type == REGISTRATION) {
      return download(
          state,
          new AaaChanged(
              user.id(),
              imsi + " is registered by " + peer.host(),
              server.asRegistered(),
              null,
              imeisv),
          context);
    }
    if (type == AAA_USER_DATA_REQUEST) {
      return download(
          state,
          new AaaChanged(user.id(), peer.host() + " reported on " + imsi, server, null, imeisv),
          context);
    }
    return type == PGW_UPDATE
        ? updateGateway(state, user, server)
        : Decision.refuse(
            Reason.UNABLE_TO_COMPLY, "Server-Assignment-Type " + type + " is not served on SWx");
  }

  private Decision<AaaAnswer<Datum.PacketData>> download(
      Subscriber state, AaaChanged change, Context context) {
    return state
        .refreshSettings(
            List.of(Topic.of(new Push(Push.Kind.AAA_PROFILE, ""))), context.settings(), settings)
        .fold(
            copied ->
                Decision.record(
                        unlessKnown(change, state),
                        AaaAnswer.of(
                            state.subscriptionData(context.settings().apns()).sentToAaa(imsi)))
                    .after(copied),
            Decision::refuse);
  }

  private Decision<AaaAnswer<Datum.PacketData>> updateGateway(
      Subscriber state, PrivateUser user, AaaServer server) {
    if (!server.registered()) {
      return Decision.refuse(Reason.IDENTITY_NOT_REGISTERED, imsi + " is not registered");
    }
    if (update == null) {
      return Decision.answer(AaaAnswer.of(null));
    }
    ApnName apn = update.apn();
    if (apn == null || !user.packet().covers(apn)) {
      return Decision.refuse(
          Reason.UNABLE_TO_COMPLY,
          imsi + " has no " + (apn == null ? "APN with that Context-Identifier" : apn.label()));
    }
    Device device = state.packetCore().device(user.id());
    Map<ApnName, PdnGateway> chosen =
        update.gateway() == null
            ? Immutable.without(device.gateways(), apn)
            : device.choosing(update.gateway(), List.of(apn), user.packet()).gateways();
    AaaChanged change =
        new AaaChanged(
            user.id(),
            peer.host() + " reported the gateway of " + imsi + " for " + apn.label(),
            server,
            chosen.equals(device.gateways()) ? null : chosen,
            imeisv);
    return Decision.record(unlessKnown(change, state), AaaAnswer.of(null));
  }

  private static List<Event> unlessKnown(AaaChanged change, Subscriber state) {
    Device device = state.packetCore().device(change.owner());
    return change.applyTo(device).equals(device) ? List.of() : List.of(change);
  }
}
