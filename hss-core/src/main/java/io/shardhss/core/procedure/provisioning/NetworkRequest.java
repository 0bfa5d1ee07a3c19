package io.shardhss.core.procedure.provisioning;

import static io.shardhss.core.model.eventsourcing.Decision.answer;
import static io.shardhss.core.model.eventsourcing.Decision.record;
import static io.shardhss.core.model.eventsourcing.Decision.refuse;
import static io.shardhss.core.model.value.Done.DONE;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.SubscriberRequest;
import io.shardhss.core.entity.subscriber.ims.ImsEvent;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.entity.subscriber.packet.AaaReleased;
import io.shardhss.core.entity.subscriber.packet.PacketCoreEvent;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.network.AaaServer;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.network.Reachability;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.value.Done;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads or sets what the network knows of one identity. */
public sealed interface NetworkRequest<R> extends SubscriberRequest<R> {
  Identity identity();

  /** Decides for an identity that is the subscriber's. */
  Decision<R> decideForKnownUser(Subscriber state, Profile profile);

  @Override
  default Decision<R> proceed(Subscriber state, Context context) {
    return state
        .profileOf(identity())
        .map(profile -> decideForKnownUser(state, profile))
        .orElseGet(() -> refuse(Reason.USER_UNKNOWN, identity() + " is not provisioned"));
  }

  record Registrations(PublicIdentity identity) implements NetworkRequest<List<Registration>> {
    @Override
    public Decision<List<Registration>> decideForKnownUser(Subscriber state, Profile profile) {
      return answer(state.ims().registrationsOf(profile.find(identity).orElseThrow()));
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /** Sets the state of an identity's whole implicit set. */
  record Register(ImsEvent.RegistrationChanged change) implements NetworkRequest<Done> {
    @Override
    public Identity identity() {
      return change.identity();
    }

    @Override
    public Decision<Done> decideForKnownUser(Subscriber state, Profile profile) {
      if (profile.find(identity()).orElseThrow().sharedData()) {
        return refuse(Reason.INVALID, identity() + " holds shared data only, and is no IMS user");
      }
      if (profile.ownersOf(identity()).stream()
          .noneMatch(owner -> owner.id().equals(change.owner()))) {
        return refuse(
            Reason.INVALID,
            "privateIdentity " + change.owner() + " does not go with " + identity());
      }
      return state.ims().apply(change, profile, profile).equals(state.ims())
          ? answer(DONE)
          : record(change, DONE);
    }
  }

  record ReadNetworkState(PrivateIdentity identity) implements NetworkRequest<NetworkState> {
    @Override
    public Decision<NetworkState> decideForKnownUser(Subscriber state, Profile profile) {
      return answer(state.packetCore().device(identity).network());
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /** Replaces what is known, if that is still what the caller has {@code seen}. */
  record Report(PrivateIdentity identity, NetworkState seen, NetworkState network)
      implements NetworkRequest<Done> {
    @Override
    public Decision<Done> decideForKnownUser(Subscriber state, Profile profile) {
      NetworkState known = state.packetCore().device(identity).network();
      if (known.equals(network)) {
        return answer(DONE);
      }
      return known.equals(seen)
          ? record(new PacketCoreEvent.NetworkReported(identity, network), DONE)
          : refuse(
              Reason.PRIOR_UPDATE_IN_PROGRESS,
              "somebody else is changing the state of " + identity);
    }
  }

  /** A device has been heard from. That is worth an event only while a server waits for it. */
  record Reached(PrivateIdentity identity, Set<Reachability> through)
      implements NetworkRequest<Done> {
    @Override
    public Decision<Done> decideForKnownUser(Subscriber state, Profile profile) {
      return state.shWatchers().awaited().contains(identity)
          ? record(new PacketCoreEvent.BecameReachable(identity, through), DONE)
          : answer(DONE);
    }
  }

  record ReadAaaServer(PrivateIdentity identity) implements NetworkRequest<Optional<AaaServer>> {
    @Override
    public Decision<Optional<AaaServer>> decideForKnownUser(Subscriber state, Profile profile) {
      return answer(Optional.ofNullable(state.packetCore().device(identity).aaa()));
    }

    @Override
    public boolean readsOnly() {
      return true;
    }
  }

  /** The server is told, and any may then take the user. */
  record ReleaseFromAaa(PrivateIdentity identity) implements NetworkRequest<Done> {
    @Override
    public Decision<Done> decideForKnownUser(Subscriber state, Profile profile) {
      return state.packetCore().device(identity).aaa() == null
          ? refuse(Reason.NOT_FOUND, identity + " has no AAA server")
          : Decision.record(new AaaReleased(identity), Done.DONE);
    }
  }
}
