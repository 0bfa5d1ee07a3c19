package io.shardhss.cluster.format;

import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.entity.subscriber.AuthenticationData;
import io.shardhss.core.entity.subscriber.authentication.SequenceRequest;
import io.shardhss.core.entity.subscriber.authentication.VectorsIssued;
import io.shardhss.core.entity.subscriber.ims.ImsEvent;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.entity.subscriber.packet.PacketCoreEvent;
import io.shardhss.core.entity.subscriber.provisioning.ChangeEvent;
import io.shardhss.core.entity.subscriber.provisioning.SettingsCopy;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.entity.watcher.WatchEvent;
import io.shardhss.core.model.authentication.AkaSequence;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.data.CxFeature;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.DeregistrationReason;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.CancellationType;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.IpBinding;
import io.shardhss.core.model.network.Location;
import io.shardhss.core.model.network.LocationField;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.network.Reachability;
import io.shardhss.core.model.network.S6aFeature;
import io.shardhss.core.model.network.ServingNode;
import io.shardhss.core.model.profile.Entitlement;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Privileges;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.settings.AddressRange;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.BitRates;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.PdnGateway;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.procedure.cx.AssignmentDetails;
import io.shardhss.core.procedure.cx.AuthenticationScheme;
import io.shardhss.core.procedure.cx.IcscfAnswer;
import io.shardhss.core.procedure.cx.IcscfQuery;
import io.shardhss.core.procedure.cx.MultimediaAuth;
import io.shardhss.core.procedure.cx.RegistrationTermination;
import io.shardhss.core.procedure.cx.ServerAssignment;
import io.shardhss.core.procedure.cx.ServerAssignmentAnswer;
import io.shardhss.core.procedure.cx.ServerAssignmentType;
import io.shardhss.core.procedure.provisioning.SettingsRequest;
import io.shardhss.core.procedure.s6a.AuthenticationInformation;
import io.shardhss.core.procedure.s6a.Notify;
import io.shardhss.core.procedure.s6a.PurgeUe;
import io.shardhss.core.procedure.s6a.ResetRequest;
import io.shardhss.core.procedure.s6a.TerminalInformation;
import io.shardhss.core.procedure.s6a.UpdateLocation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Samples of what Cx and S6a store and send. */
final class CoreSamples {
  private static final PrivateIdentity ID = ActivitySamples.ID;
  private static final Imsi IMSI = new Imsi("001010000000001");
  private static final Plmn PLMN = new Plmn("00101");
  private static final ApnName INTERNET = new ApnName("internet");
  private static final ApnName IMS = new ApnName("ims");
  private static final Apn APN =
      new Apn(5, 1, true, true, new BitRates(1, 5_000_000_000L), Apn.AddressType.IPV6);
  private static final List<AddressRange> ADDRESSES = List.of(AddressRange.parse("192.0.2.7"));
  private static final ReturnAddress CSCF = address("scscf");
  private static final Location LOCATION =
      new Location(Map.of(LocationField.MME_NAME, "mme"), Samples.AT, true);

  static final PdnGateway GATEWAY =
      new PdnGateway(ADDRESSES, Samples.SERVER, Samples.SERVER, "visited");

  static final Datum.PacketData DATA =
      new Datum.PacketData(
          Samples.NUMBER,
          Samples.NUMBER,
          BitRates.USUAL,
          Set.of(PacketService.Radio.GAN),
          PacketService.Barring.ALL,
          true,
          600,
          List.of(new Datum.PacketData.Context(1, IMS, APN, ADDRESSES)),
          Map.of(IMS, GATEWAY));

  private CoreSamples() {}

  /** They leave an RTR, a CLR, a DSR and a wait for reachability owed. */
  static List<Event> events() {
    NetworkState network = NetworkState.NOTHING.with(Domain.EPS, Attachment.SILENT.at(LOCATION));
    ChangeEvent commit = new ChangeEvent.ChangeCommitted(List.of(), null);
    return List.of(
        new ChangeEvent.ChangeBegun(1, Samples.AT, profile(INTERNET, IMS)),
        commit,
        new ChangeEvent.ChangeFinished(),
        new SettingsCopy(
            2, Map.of(), Map.of(INTERNET, new Apn.Numbered(1, APN), IMS, new Apn.Numbered(2, APN))),
        new VectorsIssued(ID, new AkaSequence(7, 1 << 27)),
        new ImsEvent.Assigned(
            Samples.SIP.uri(),
            "cause",
            List.of(
                new Registration(
                    Samples.SIP.uri(),
                    ID,
                    Registration.Status.REGISTERED,
                    Registration.Status.REGISTERED,
                    ActivitySamples.NAME,
                    CSCF)),
            null),
        new ImsEvent.Assigned(
            Samples.SIP.uri(),
            "cause",
            List.of(),
            new DeregistrationReason(DeregistrationReason.Cause.SERVER_CHANGE, "text")),
        new PacketCoreEvent.NodesChanged(
            ID, "cause", network, Map.of(Domain.EPS, node("old")), Map.of()),
        new PacketCoreEvent.NodesChanged(
            ID,
            "cause",
            network,
            Map.of(Domain.EPS, node("mme")),
            Map.of(Domain.EPS, CancellationType.MME_UPDATE_PROCEDURE)),
        new WatchEvent.Subscribed(
            Samples.subscription(
                new Subscription.Key(
                    Samples.SERVER,
                    Samples.SIP,
                    Topic.of(DataReference.UE_REACHABILITY_FOR_IP),
                    null))),
        new ChangeEvent.ChangeBegun(2, Samples.AT, profile(INTERNET)),
        commit);
  }

  static List<Event> settings() {
    return List.of(
        new SettingsEvent.ApnStored(
            IMS, new Apn(9, 15, false, false, BitRates.USUAL, Apn.AddressType.IPV4)),
        new SettingsEvent.ApnStored(IMS, APN),
        new SettingsEvent.ProfileRetiring(IMS, Samples.AT));
  }

  /** Each request, with an answer to it. */
  static Map<Request<?, ?>, Object> exchanges() {
    Map<Request<?, ?>, Object> all = new HashMap<>(cxExchanges());
    all.putAll(s6aExchanges());
    all.putAll(BootstrappingSamples.exchanges());
    all.putAll(Non3gppSamples.exchanges());
    return all;
  }

  static AuthenticationData authData() {
    return new AuthenticationData(
        profile(IMS).privateIdentities().get(0),
        new Secrets(1, "c2VhbGVk"),
        IpBinding.NONE,
        true,
        4);
  }

  static SequenceRequest sequences() {
    return new SequenceRequest(2, 64L, 9, new Imsi("001011"), 4);
  }

  private static Map<Request<?, ?>, Object> cxExchanges() {
    IcscfAnswer directions =
        new IcscfAnswer(
            IcscfAnswer.Finding.SUCCESS, ActivitySamples.NAME, profile().ims(), Samples.SIP);
    return Map.ofEntries(
        Map.entry(
            new IcscfQuery.Authorize(
                Samples.SIP,
                ID,
                IcscfQuery.Authorize.Purpose.REGISTRATION,
                "visited",
                Samples.SERVER,
                true),
            directions),
        Map.entry(new IcscfQuery.Locate(Samples.SIP, true, true, 1), directions),
        Map.entry(
            new ServerAssignment(
                ServerAssignmentType.REGISTRATION,
                List.of(Samples.SIP),
                true,
                ID,
                ActivitySamples.NAME,
                CSCF,
                new AssignmentDetails(true, Set.of(CxFeature.IMS_RESTORATION), "AAAA", true, true),
                1),
            new ServerAssignmentAnswer(
                ServerAssignmentAnswer.Finding.SUCCESS,
                ID,
                List.of(ID),
                new Datum.UserProfile(
                    ID,
                    List.of(
                        new Datum.UserProfile.Part(
                            profile().publicIdentities(), List.of(), List.of(1))),
                    null,
                    Set.of(CxFeature.SHARED_IFC_SETS)),
                null,
                null,
                List.of(ID),
                List.of("AAAA"))),
        Map.entry(new MultimediaAuth.Prepare(Samples.SIP, ID), authData()),
        Map.entry(
            new MultimediaAuth.Begin(
                Samples.SIP, ID, ActivitySamples.NAME, CSCF, AuthenticationScheme.AKA, sequences()),
            List.of(33L)),
        Map.entry(
            new RegistrationTermination.Deregister(
                Samples.SIP, ID, DeregistrationReason.of(DeregistrationReason.Cause.REMOVE_S_CSCF)),
            1),
        Map.entry(
            new RegistrationTermination.Refused(
                Subscription.of(CSCF, ID, new Push(Push.Kind.PROFILE, "set")).key(), true),
            1));
  }

  private static Map<Request<?, ?>, Object> s6aExchanges() {
    TerminalInformation equipment = new TerminalInformation("35349006987331", true, false);
    return Map.ofEntries(
        Map.entry(new AuthenticationInformation.Prepare(IMSI), authData()),
        Map.entry(new AuthenticationInformation.Issue(IMSI, sequences()), new AkaSequence(1, 0)),
        Map.entry(
            new UpdateLocation(
                node("mme"),
                Domain.EPS,
                1004,
                true,
                true,
                equipment,
                "kVFVAQI=",
                Map.of(IMS, GATEWAY),
                1),
            DATA),
        Map.entry(
            new PurgeUe(IMSI, Samples.SERVER, Set.of(Domain.EPS), Map.of(Domain.EPS, LOCATION)),
            Set.of(Domain.EPS)),
        Map.entry(
            new Notify(
                IMSI,
                Samples.SERVER,
                Domain.PS,
                true,
                Set.of(Reachability.SGSN),
                true,
                equipment,
                IMS,
                GATEWAY),
            Done.DONE),
        Map.entry(
            new ResetRequest.Begin(List.of(Samples.SERVER), List.of("00101")),
            List.of(Samples.SERVER)),
        Map.entry(new ResetRequest.AfterRestore(Samples.AT), Done.DONE),
        Map.entry(new ResetRequest.Confirm(Samples.SERVER, 1, Samples.SERVER), Done.DONE),
        Map.entry(new SettingsRequest.PutApn(IMS, APN), Stored.CREATED),
        Map.entry(new SettingsRequest.RequireProfiles(List.of(IMS, Samples.VOICE)), 1L));
  }

  static ServingNode node(String host) {
    return new ServingNode(address(host), IMSI, PLMN, Set.of(S6aFeature.REACHABILITY));
  }

  private static ReturnAddress address(String host) {
    return new ReturnAddress(new HostName(host), new HostName("ims.test"), new HostName("dra"));
  }

  private static Profile profile(ApnName... apns) {
    PacketService service =
        new PacketService(
            List.of(apns),
            APN.ambr(),
            apns.length == 0 ? Map.of() : Map.of(apns[0], ADDRESSES),
            DATA.forbidden(),
            PacketService.Barring.HOME_APNS,
            List.of(PLMN));
    return new Profile(
        List.of(new PrivateUser(ID, IMSI, "8000", Mobile.PLAIN, service)),
        List.of(),
        List.of(
            new PublicUser(
                Samples.SIP,
                true,
                false,
                false,
                null,
                null,
                null,
                List.of(),
                Privileges.NONE,
                ActivitySamples.NAME)),
        null,
        new Entitlement(
            List.of(1L), List.of(2L), List.of(ActivitySamples.NAME), List.of("visited"), true));
  }
}
