package io.shardhss.cluster.format;

import io.shardhss.cluster.journal.Epoch;
import io.shardhss.cluster.journal.JournalEntry;
import io.shardhss.cluster.journal.Position;
import io.shardhss.cluster.journal.Replayed;
import io.shardhss.core.entity.group.AliasGroup;
import io.shardhss.core.entity.group.GroupEvent;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.entity.subscriber.PushRules;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.authentication.CardReplaced;
import io.shardhss.core.entity.subscriber.authentication.VectorsIssued;
import io.shardhss.core.entity.subscriber.provisioning.ChangeEvent;
import io.shardhss.core.entity.subscriber.provisioning.Group;
import io.shardhss.core.entity.watcher.Conditions;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.entity.watcher.WatchEvent;
import io.shardhss.core.model.access.AccessToken;
import io.shardhss.core.model.access.PasswordHash;
import io.shardhss.core.model.access.Role;
import io.shardhss.core.model.access.User;
import io.shardhss.core.model.access.UserName;
import io.shardhss.core.model.authentication.AkaSequence;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.DeregistrationReason;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.ShFeature;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Erased;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.eventsourcing.State;
import io.shardhss.core.model.identity.ExternalIdentifier;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.identity.WildcardMatch;
import io.shardhss.core.model.profile.Charging;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Privileges;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.profile.ReferenceLocation;
import io.shardhss.core.model.settings.AddressRange;
import io.shardhss.core.model.settings.ApplicationServer;
import io.shardhss.core.model.settings.ConnectionPolicy;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.settings.Transport;
import io.shardhss.core.model.settings.Trigger;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** One value of every stored type, with every component filled in. */
final class Samples {
  static final Instant AT = Instant.parse("2026-01-02T03:04:05.678901Z");
  private static final Position POSITION = new Position(new Epoch(3, 17), 42);
  static final HostName SERVER = new HostName("as.ims.test");
  private static final HostName RELAY = new HostName("dra.ims.test");
  static final PublicIdentity SIP = new PublicIdentity("sip:alice@ims.test");
  private static final PublicIdentity TEL = new PublicIdentity("tel:+15550100");
  private static final ServiceIndication SERVICE = new ServiceIndication("svc");
  static final ProfileName VOICE = new ProfileName("voice");
  static final GroupId GROUP = new GroupId("00a1-7d0e2c1e-5b1f-4c57-9d3a-2f6f0c9b8e11");

  static final Msisdn NUMBER = new Msisdn("15550100");

  private Samples() {}

  static Subscription subscription(Subscription.Key key) {
    return new Subscription(
        key,
        new Conditions(
            new HostName("ims.test"),
            RELAY,
            "alice@ims.test",
            Set.of(ShFeature.NOTIF_EFF),
            AT.plusSeconds(60)),
        2,
        new WildcardMatch(SIP, new PublicIdentity("sip:a!.*!@ims.test"), true));
  }

  /** An entry for each kind of entity, and the snapshots along the way through its events. */
  static Map<String, Object> stored() {
    Map<String, Object> samples = new TreeMap<>();
    add(samples, "group", AliasGroup.EMPTY, groupEvents(), 5);
    add(samples, "group-ending", AliasGroup.EMPTY, groupEvents(), 7);
    add(samples, "subscriber", Subscriber.EMPTY, subscriberEvents(), 5);
    add(
        samples,
        "subscriber-active",
        Subscriber.EMPTY,
        ActivitySamples.events(subscriberEvents().subList(0, 3)),
        14);
    add(samples, "settings", Settings.EMPTY, settingsEvents(), 7);
    add(samples, "settings-access", Settings.EMPTY, accessEvents(), 2);
    add(samples, "erased", Subscriber.EMPTY, List.of(new Erased()), 1);
    add(
        samples,
        "subscriber-served",
        Subscriber.EMPTY,
        CoreSamples.events(),
        CoreSamples.events().size());
    add(
        samples,
        "settings-apns",
        Settings.EMPTY,
        CoreSamples.settings(),
        CoreSamples.settings().size());
    add(samples, "subscriber-logging", Subscriber.EMPTY, loggingEvents(), loggingEvents().size());
    add(samples, "group-leaving", AliasGroup.EMPTY, leavingEvents(), leavingEvents().size());
    add(
        samples,
        "subscriber-s6a-features",
        Subscriber.EMPTY,
        Release18Samples.ofS6a(),
        Release18Samples.ofS6a().size());
    add(
        samples,
        "settings-resets",
        Settings.EMPTY,
        Release18Samples.resets(),
        Release18Samples.resets().size());
    add(
        samples,
        "subscriber-cx-features",
        Subscriber.EMPTY,
        Release18Samples.ofCx(),
        Release18Samples.ofCx().size());
    add(samples, "settings-webhooks", Settings.EMPTY, WebhookSamples.events(), 1);
    add(samples, "settings-shared-sets", Settings.EMPTY, Release18Samples.sharedSets(), 2);
    add(
        samples,
        "subscriber-sims",
        Subscriber.EMPTY,
        SimSamples.events(),
        SimSamples.events().size());
    add(samples, "subscriber-with-data", Subscriber.EMPTY, SimSamples.withData(), 3);
    add(samples, "settings-users", Settings.EMPTY, userEvents(), 3);
    add(samples, "settings-moves", Settings.EMPTY, SimSamples.moves(), 2);
    add(samples, "subscriber-non3gpp", Subscriber.EMPTY, Non3gppSamples.events(), 3);
    add(samples, "subscriber-non3gpp-state", Subscriber.EMPTY, Non3gppSamples.events(), 5);
    add(samples, "subscriber-gba", Subscriber.EMPTY, BootstrappingSamples.events(), 3);
    add(samples, "subscriber-released", Subscriber.EMPTY, Non3gppSamples.release(), 5);
    return samples;
  }

  private static List<Event> userEvents() {
    return List.of(
        new SettingsEvent.UserStored(
            new UserName("ann"),
            new User(
                Role.READ_ONLY,
                new PasswordHash(1, "00", "11"),
                "issuer subject",
                List.of(new AccessToken("22", AT, AT, true)))),
        new SettingsEvent.UserStored(new UserName("ben"), null),
        new SettingsEvent.OperationRequested("backup", "Asked for a backup"));
  }

  private static List<Event> loggingEvents() {
    PrivateIdentity owner = new PrivateIdentity("phone");
    ReturnAddress cscf = new ReturnAddress(SERVER, SERVER, RELAY);
    Subscription ending = Subscription.of(cscf, owner, new Push(Push.Kind.DEREGISTRATION, "a"));
    Subscription served = Subscription.of(cscf, owner, new Push(Push.Kind.PROFILE, "b"));
    Datum news =
        new Datum.Deregistered(
            List.of(SIP), DeregistrationReason.of(DeregistrationReason.Cause.SERVER_CHANGE));
    return List.of(
        new PushRules.LoggingBegun(),
        new VectorsIssued(owner, new AkaSequence(7, 0)),
        new CardReplaced(owner),
        new WatchEvent.Revised(
            List.of(new WatchEvent.Revised.Owed(ending, news)),
            List.of(served),
            List.of(new Subscription.Key(SERVER, TEL, Topic.item(SERVICE), null))));
  }

  private static List<Event> leavingEvents() {
    return List.of(groupEvents().get(0), new GroupEvent.MembersLeft(8, Set.of(TEL)));
  }

  private static <S extends State<S>> void add(
      Map<String, Object> samples, String name, S empty, List<Event> events, int beforeSnapshot) {
    List<Stamped> stamped =
        events.stream().map(event -> new Stamped(AT, Author.peer(RELAY), event)).toList();
    S state = empty;
    for (Stamped event : stamped.subList(0, beforeSnapshot)) {
      state = state.apply(event);
    }
    samples.put(
        name + "-entry", new JournalEntry(POSITION.next(new Epoch(4, 1)), POSITION, stamped));
    samples.put(name + "-snapshot", new Replayed<>(POSITION, state));
  }

  private static List<Event> accessEvents() {
    List<AddressRange> addresses =
        List.of(AddressRange.parse("10.0.0.0/8"), AddressRange.parse("fd00::1"));
    return List.of(
        new SettingsEvent.ServerStored(
            SERVER,
            new ApplicationServer(
                null, Set.of(), Set.of(), Set.of(), new ConnectionPolicy(addresses, true))),
        new SettingsEvent.PeerStored(
            RELAY,
            new Peer(
                PeerRole.RELAY,
                new Peer.Endpoint("192.0.2.1", 3868),
                null,
                Transport.SCTP,
                new ConnectionPolicy(addresses, false))));
  }

  private static List<Event> groupEvents() {
    Subscription.Key key = new Subscription.Key(SERVER, TEL, Topic.item(SERVICE), null);
    ServiceData data = new ServiceData("<x:a>é</x:a>", Map.of("x", "urn:x"));
    return List.of(
        new GroupEvent.Regrouped(
            new SubscriberId("alice"),
            7,
            Set.of(SIP, TEL),
            Set.of(new PublicIdentity("sip:old@ims.test")),
            Set.of(key.party())),
        new GroupEvent.DataStored(SERVICE, SequenceNumber.NEW, data, null),
        new WatchEvent.Subscribed(subscription(key)),
        new GroupEvent.DataStored(SERVICE, new SequenceNumber(1), data, -5L),
        new GroupEvent.Held(8),
        new GroupEvent.IntentDecided(3, true),
        new GroupEvent.DataRemoved(SERVICE, new SequenceNumber(2), 5L),
        new GroupEvent.Released(8),
        new WatchEvent.Notified(key, 4),
        new WatchEvent.Unsubscribed(List.of(key)),
        new GroupEvent.DataRemoved(SERVICE, new SequenceNumber(2), 6L));
  }

  private static List<Event> subscriberEvents() {
    PrivateIdentity id = new PrivateIdentity("alice@ims.test");
    Profile profile =
        new Profile(
            List.of(
                new PrivateUser(
                    id,
                    new Imsi("001010000000001"),
                    "8000",
                    new Mobile(
                        List.of(NUMBER),
                        List.of(new ExternalIdentifier("device@ims.test")),
                        NUMBER,
                        NUMBER,
                        NUMBER,
                        new ReferenceLocation("a", "b", "c"),
                        "trace"))),
            List.of(NUMBER),
            List.of(
                new PublicUser(
                    SIP,
                    true,
                    false,
                    true,
                    "set",
                    "group",
                    VOICE,
                    List.of(id),
                    new Privileges(1, List.of(new Privileges.Priority("wps", "1")), "trace"))),
            new Charging("aaa://a", "aaa://b", "aaa://c", "aaa://d"));
    Secrets secrets = new Secrets(7, "c2VhbGVk");
    return List.of(
        new ChangeEvent.ChangeBegun(7, AT, profile),
        new ChangeEvent.ChangeCommitted(List.of(new Group(GROUP, "group", List.of(SIP))), secrets),
        new ChangeEvent.ChangeFinished(),
        new ChangeEvent.ChangeBegun(8, AT, profile),
        new ChangeEvent.ChangeCommitted(
            List.of(new Group(new GroupId(GROUP.name().replace('7', '8')), null, List.of(SIP))),
            secrets),
        new ChangeEvent.ChangeBegun(9, AT, null),
        new ChangeEvent.ChangeAborted());
  }

  private static List<Event> settingsEvents() {
    Trigger.Match match = new Trigger.Match("name", "content");
    Trigger trigger =
        new Trigger(
            true,
            List.of(
                new Trigger.Point(List.of(0, 1), true, "sip:.*", null, null, null, null, List.of()),
                new Trigger.Point(
                    List.of(0),
                    false,
                    null,
                    "REGISTER",
                    null,
                    null,
                    null,
                    List.of(Trigger.RegistrationType.RE_REGISTRATION)),
                new Trigger.Point(List.of(0), false, null, null, match, null, null, List.of()),
                new Trigger.Point(
                    List.of(0),
                    false,
                    null,
                    null,
                    null,
                    Trigger.SessionCase.ORIGINATING_CDIV,
                    null,
                    List.of()),
                new Trigger.Point(List.of(0), false, null, null, null, null, match, List.of())));
    ServerName name = new ServerName("sip:as.ims.test;lr");
    FilterCriterion criterion =
        new FilterCriterion(
            10,
            trigger,
            name,
            FilterCriterion.DefaultHandling.SESSION_TERMINATED,
            "info",
            true,
            true,
            FilterCriterion.ProfilePart.UNREGISTERED,
            List.of("tag"));
    return List.of(
        new SettingsEvent.ServerStored(
            SERVER,
            new ApplicationServer(
                name,
                Set.of(DataReference.IMSI),
                Set.of(DataReference.DSAI),
                Set.of(DataReference.REPOSITORY_DATA))),
        new SettingsEvent.PeerStored(
            RELAY, new Peer(PeerRole.HSS, new Peer.Endpoint("192.0.2.1", 3868), SERVER)),
        new SettingsEvent.ProfileStored(VOICE, new ServiceProfile(List.of(criterion))),
        new SettingsEvent.ProfileStored(VOICE, ServiceProfile.EMPTY),
        new SettingsEvent.ProfileStored(VOICE, new ServiceProfile(List.of(criterion))),
        new SettingsEvent.ProfileRetiring(VOICE, AT),
        new SettingsEvent.NodeNamed(new HostName("hss.ims.test")),
        new SettingsEvent.ProfilePropagated(VOICE, 5),
        new SettingsEvent.ProfileKept(VOICE),
        new SettingsEvent.ProfileRemoved(VOICE),
        new SettingsEvent.HostRemoved(SERVER));
  }
}
