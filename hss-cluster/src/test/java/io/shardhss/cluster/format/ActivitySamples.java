package io.shardhss.cluster.format;

import static io.shardhss.cluster.format.Samples.AT;
import static io.shardhss.cluster.format.Samples.NUMBER;
import static io.shardhss.cluster.format.Samples.SERVER;
import static io.shardhss.cluster.format.Samples.SIP;

import io.shardhss.core.entity.subscriber.ims.ImsEvent;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.entity.subscriber.packet.PacketCoreEvent;
import io.shardhss.core.entity.subscriber.provisioning.ChangeEvent;
import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.entity.subscriber.provisioning.SettingsCopy;
import io.shardhss.core.entity.subscriber.sh.Edited;
import io.shardhss.core.entity.subscriber.sh.Intent;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.entity.watcher.WatchEvent;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.DeregistrationReason;
import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.IdentitySet;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.SmsGateway;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.identity.WildcardMatch;
import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.CancellationType;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.IpBinding;
import io.shardhss.core.model.network.Location;
import io.shardhss.core.model.network.LocationField;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.network.Reachability;
import io.shardhss.core.model.network.TadsData;
import io.shardhss.core.model.network.Terminal;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Privileges;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.ReferenceLocation;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.procedure.sh.ShReading;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Samples of what the network and the servers do to a subscriber, and of the values that it gives.
 */
final class ActivitySamples {
  static final PrivateIdentity ID = new PrivateIdentity("alice@ims.test");
  static final ServerName NAME = new ServerName("sip:as.ims.test");
  static final Topic TOPIC =
      Topic.of(DataReference.DSAI)
          .with(NAME)
          .tagged("tag")
          .with(IdentitySet.ALIAS)
          .with(Domain.EPS);
  static final Edits EDITS =
      new Edits(false, Map.of("tag", false), new SmsGateway(NUMBER, true), NUMBER);
  static final TadsData CONTACT = new TadsData(true, AT, 1004, false);
  static final NetworkState NETWORK =
      new NetworkState(
          Map.of(
              Domain.EPS,
              new Attachment(
                  2,
                  new Location(Map.of(LocationField.MME_NAME, "mme"), AT),
                  new Attachment.Voice(true, true, false, true, CONTACT))),
          new IpBinding("192.0.2.1", "2001:db8::/64", "::1"),
          "35349006987331",
          true,
          false,
          NUMBER,
          true);

  private static final FilterCriterion CRITERION =
      new FilterCriterion(1, null, NAME, null, null, false, false, null, List.of("tag"));

  private ActivitySamples() {}

  /**
   * {@code provisioning} has three events, and creates the subscriber with its identity {@code
   * SIP}.
   */
  static List<Event> events(List<Event> provisioning) {
    Profile before = ((ChangeEvent.ChangeBegun) provisioning.get(0)).wanted();
    Profile without =
        new Profile(
            List.of(new PrivateUser(ID, null, null, Mobile.PLAIN)),
            List.of(),
            before.publicIdentities(),
            null);
    return Immutable.concat(
        provisioning,
        List.of(
            new SettingsCopy(
                3, Map.of(Samples.VOICE, new ServiceProfile(List.of(CRITERION))), Map.of()),
            watch(SIP, TOPIC),
            watch(SIP, Topic.of(DataReference.UE_REACHABILITY_FOR_IP)),
            watch(NUMBER, Topic.of(DataReference.CHARGING_INFORMATION)),
            new Edited(SIP, ID, EDITS, 9),
            new ImsEvent.RegistrationChanged(
                SIP, ID, Registration.Status.AUTHENTICATION_PENDING, NAME),
            new PacketCoreEvent.NetworkReported(ID, NETWORK),
            new PacketCoreEvent.BecameReachable(ID, Set.of(Reachability.AMF_3GPP)),
            new ChangeEvent.ChangeBegun(8, AT, without),
            new ChangeEvent.ChangeCommitted(
                List.of(new Group(Samples.GROUP, "group", List.of(SIP))), null),
            new Intent(
                1,
                Samples.GROUP,
                AT,
                List.of(new Stamped(AT, Author.API, new Edited(SIP, null, Edits.NONE, 10)))),
            new Intent.Concluded(true)));
  }

  static ShReading reading() {
    WildcardMatch match =
        new WildcardMatch(SIP, new PublicIdentity("sip:a![a-z]{4}!@ims.test"), false);
    return new ShReading(
        List.of(
            new Datum.Repository(
                new RepositoryData(new ServiceIndication("svc"), SequenceNumber.NEW, null)),
            Datum.Plain.of(DataReference.IMSI, "1"),
            new Datum.Identities(
                IdentitySet.ALL,
                true,
                List.of(new Datum.Identities.Listed(SIP, Datum.Identities.Type.DISTINCT_PSI)),
                match),
            new Datum.Criteria(List.of(CRITERION)),
            new Datum.Located(Domain.CS, Map.of(LocationField.CMI, "1"), 3, true),
            new Datum.Presence(Domain.PS, 1),
            new Datum.Charges(null),
            new Datum.Numbers(List.of(NUMBER), List.of(), true),
            new Datum.Dsai("tag", true),
            new Datum.Binding(IpBinding.NONE),
            new Datum.Sms(SmsGateway.NONE, NUMBER),
            new Datum.Reachable(Set.of(Reachability.MME)),
            new Datum.Termination(true, CONTACT),
            new Datum.Priorities(List.of(new Privileges.Priority("wps", "1"))),
            new Datum.Routing(NUMBER, false),
            new Datum.Line(new ReferenceLocation("a", null, null)),
            new Datum.Deleted(NUMBER),
            new Datum.UserProfile(
                ID,
                List.of(new Datum.UserProfile.Part(List.of(), List.of(CRITERION), List.of())),
                null,
                Set.of()),
            new Datum.PasswordChanged(new Secrets(1, "c2VhbGVk")),
            new Datum.PasswordHash("realm", "hash"),
            new Datum.Deregistered(
                List.of(SIP), DeregistrationReason.of(DeregistrationReason.Cause.SERVER_CHANGE)),
            CoreSamples.DATA,
            Datum.Withdrawn.NOTHING,
            new Datum.Cancelled(Domain.PS, CancellationType.INITIAL_ATTACH_PROCEDURE),
            new Datum.Amended(CoreSamples.DATA),
            new Datum.PcscfFailed(),
            new Datum.Awaited()),
        match,
        new Terminal(
            ID,
            new Imsi("001010"),
            NUMBER,
            NETWORK,
            Map.of(Domain.EPS, CoreSamples.node("mme")),
            Non3gppSamples.SERVER),
        3);
  }

  private static Event watch(Identity identity, Topic topic) {
    return new WatchEvent.Subscribed(
        Samples.subscription(new Subscription.Key(SERVER, identity, topic, ID.name())));
  }
}
