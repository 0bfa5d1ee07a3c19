package io.shardhss.cluster.format;

import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.entity.subscriber.PushRules;
import io.shardhss.core.entity.subscriber.ims.ImsEvent;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.entity.subscriber.ims.ScscfContext;
import io.shardhss.core.entity.subscriber.packet.PacketCoreEvent;
import io.shardhss.core.entity.subscriber.provisioning.ChangeEvent;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.entity.watcher.WatchEvent;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.data.CxFeature;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.DeregistrationReason;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.network.S6aFeature;
import io.shardhss.core.model.network.ServingNode;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Privileges;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.ConnectionPolicy;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.value.Immutable;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Samples of what the optional features of Cx and S6a store. */
final class Release18Samples {
  private static final ReturnAddress PEER =
      new ReturnAddress(Samples.SERVER, Samples.SERVER, null, new HostName("epc.test"));
  private static final Imsi IMSI = new Imsi("001010000000001");
  private static final Plmn PLMN = new Plmn("00101");
  private static final ApnName APN = new ApnName("ims");

  private Release18Samples() {}

  static List<Event> ofS6a() {
    ServingNode node =
        new ServingNode(
            PEER,
            IMSI,
            PLMN,
            Set.of(
                S6aFeature.PCSCF_RESTORATION,
                S6aFeature.MSISDN_REMOVAL,
                S6aFeature.NR_AS_SECONDARY_RAT),
            false);
    return Immutable.concat(
        provisioned(),
        List.of(
            new PacketCoreEvent.NodesChanged(
                ActivitySamples.ID,
                "cause",
                NetworkState.NOTHING,
                Map.of(Domain.EPS, node),
                Map.of(),
                Map.of(APN, CoreSamples.GATEWAY)),
            owing(Push.Kind.AMENDMENT, new Datum.Amended(CoreSamples.DATA)),
            owing(Push.Kind.PCSCF_RESTORATION, new Datum.PcscfFailed()),
            owing(Push.Kind.WITHDRAWAL, new Datum.Withdrawn(List.of(), false, false, true))));
  }

  static List<Event> resets() {
    return List.of(
        new SettingsEvent.PeerStored(
            Samples.SERVER,
            new Peer(
                PeerRole.MME,
                null,
                null,
                null,
                new ConnectionPolicy(List.of(), false, 4096),
                List.of(PLMN))),
        new SettingsEvent.NodeNamed(new HostName("hss1")),
        new SettingsEvent.NodeNamed(new HostName("hss2")),
        new SettingsEvent.ResetRequested(List.of(Samples.SERVER), List.of("00101"), Samples.AT),
        new SettingsEvent.ResetAnswered(Samples.SERVER, new HostName("hss1")));
  }

  private static List<Event> provisioned() {
    PacketService service =
        new PacketService(List.of(APN), null, Map.of(), Set.of(), null, null, true, 600, false);
    return provisioned(new PrivateUser(ActivitySamples.ID, IMSI, null, Mobile.PLAIN, service));
  }

  static List<Event> provisioned(PrivateUser user) {
    Profile profile =
        new Profile(
            List.of(user),
            List.of(),
            List.of(
                new PublicUser(
                    Samples.SIP,
                    false,
                    false,
                    false,
                    null,
                    null,
                    null,
                    List.of(),
                    Privileges.NONE)),
            null);
    return List.of(
        new PushRules.LoggingBegun(),
        new ChangeEvent.ChangeBegun(1, Samples.AT, profile),
        new ChangeEvent.ChangeCommitted(List.of(), null));
  }

  private static Event owing(Push.Kind kind, Datum news) {
    return new WatchEvent.Revised(
        List.of(
            new WatchEvent.Revised.Owed(Subscription.of(PEER, IMSI, new Push(kind, "eps")), news)),
        List.of(),
        List.of());
  }

  static List<Event> ofCx() {
    ScscfContext context = new ScscfContext(Set.of(CxFeature.values()), "AAAA", true, true, true);
    Registration registration =
        new Registration(
            Samples.SIP.uri(),
            ActivitySamples.ID,
            Registration.Status.REGISTERED,
            Registration.Status.REGISTERED,
            ActivitySamples.NAME,
            PEER,
            context);
    return Immutable.concat(
        provisioned(),
        List.of(
            new ImsEvent.Assigned(Samples.SIP.uri(), "cause", List.of(registration), null),
            owing(Push.Kind.PASSWORD, new Datum.PasswordChanged(new Secrets(1, "c2VhbGVk"))),
            owing(
                Push.Kind.DEREGISTRATION,
                new Datum.Deregistered(
                    List.of(Samples.SIP),
                    DeregistrationReason.of(DeregistrationReason.Cause.REMOVE_S_CSCF),
                    ActivitySamples.NAME))));
  }

  static List<Event> sharedSets() {
    ServiceProfile set =
        new ServiceProfile(
            List.of(
                new FilterCriterion(
                    1, null, ActivitySamples.NAME, null, null, false, false, null, List.of())));
    return List.of(
        new SettingsEvent.SharedSetStored(7, set),
        new SettingsEvent.ProfileStored(
            Samples.VOICE, ServiceProfile.EMPTY.including(List.of(7), Map.of(7, set))),
        new SettingsEvent.SharedSetRemoved(7));
  }
}
