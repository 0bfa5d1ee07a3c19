package io.shardhss.core.subscriber;

import io.shardhss.core.data.Datum;
import io.shardhss.core.data.Edits;
import io.shardhss.core.data.Feature;
import io.shardhss.core.data.Topic;
import io.shardhss.core.entity.Author;
import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Decision;
import io.shardhss.core.entity.Outcome;
import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.Stamped;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.identity.Imsi;
import io.shardhss.core.identity.Msisdn;
import io.shardhss.core.identity.PrivateIdentity;
import io.shardhss.core.identity.PublicIdentity;
import io.shardhss.core.identity.ServerName;
import io.shardhss.core.identity.SubscriberId;
import io.shardhss.core.notification.Conditions;
import io.shardhss.core.notification.DeliveryRequest;
import io.shardhss.core.notification.Notification;
import io.shardhss.core.notification.Subscription;
import io.shardhss.core.settings.ApplicationServer;
import io.shardhss.core.settings.DataReference;
import io.shardhss.core.settings.ProfileName;
import io.shardhss.core.settings.Settings;
import io.shardhss.core.settings.SettingsEvent;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A subscriber with the private identities {@code phone} and {@code tablet}, driven as its entity
 * drives it.
 */
final class SubscriberUnderTest {
  static final HostName A = new HostName("a");
  static final HostName B = new HostName("b");
  static final ProfileName VOICE = new ProfileName("voice");
  static final SubscriberId ID = new SubscriberId("alice");

  private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");

  Subscriber state = Subscriber.EMPTY;
  Settings settings = Settings.EMPTY;
  Mobile phone = Mobile.PLAIN;
  List<Msisdn> numbers = List.of();
  private int endToEnd;

  SubscriberUnderTest() {
    Set<DataReference> all = EnumSet.allOf(DataReference.class);
    Stream.of(A, B)
        .forEach(
            host ->
                change(
                    new SettingsEvent.ServerStored(
                        host,
                        new ApplicationServer(new ServerName("sip:" + host), all, all, all))));
  }

  void change(SettingsEvent event) {
    settings = settings.apply(new Stamped(NOW, Author.API, event));
  }

  /**
   * Each identity is its user part, its implicit set and, unless it is shared, its private
   * identity. A set {@code psi} makes a service.
   */
  void provision(String... identities) {
    List<PublicUser> users =
        Stream.of(identities)
            .map(text -> List.of(text.split(" ")))
            .map(
                words ->
                    new PublicUser(
                        uri(words.get(0)),
                        words.get(1).equals("psi"),
                        false,
                        false,
                        words.get(1),
                        null,
                        VOICE,
                        words.stream().skip(2).map(PrivateIdentity::new).toList(),
                        Privileges.NONE))
            .toList();
    Profile profile =
        new Profile(
            List.of(
                new PrivateUser(new PrivateIdentity("phone"), new Imsi("001011"), null, phone),
                new PrivateUser(new PrivateIdentity("tablet"), null, null, Mobile.PLAIN)),
            numbers,
            users,
            null);
    long revision =
        ask(
                Author.API,
                new ChangeRequest.Begin(state.provisioning().revision(), profile, Duration.ZERO))
            .orThrow();
    ask(Author.API, new ChangeRequest.Commit(revision, List.of(), null, 0)).orThrow();
    ask(Author.API, new ChangeRequest.Finish(revision));
  }

  <R> Outcome<R> ask(Author author, Request<? super Subscriber, R> request) {
    Decision<R> decision = request.decide(state, new Context(NOW, author, null, settings));
    decision.events().forEach(event -> state = state.apply(new Stamped(NOW, author, event)));
    return decision.outcome();
  }

  void register(String user, String owner, Registration.Status status) {
    ask(
            Author.API,
            new NetworkRequest.Register(
                new ActivityEvent.RegistrationChanged(
                    uri(user), new PrivateIdentity(owner), status, new ServerName("sip:scscf"))))
        .orThrow();
  }

  Inquiry inquiry(HostName server, String user, String userName, Topic topic, Feature... features) {
    return new Inquiry(
        server,
        uri(user),
        uri(user),
        userName,
        List.of(topic),
        Set.of(features),
        settings.revision());
  }

  /** The value, or the reason for a refusal. */
  Object pull(String user, String userName, Topic topic, Feature... features) {
    return ask(Author.peer(A), new ShRequest.Pull(inquiry(A, user, userName, topic, features)))
        .fold(reading -> reading.data().get(0), Outcome.Refused::reason);
  }

  ShRequest.Edit edit(
      HostName server, String user, String userName, DataReference reference, Edits edits) {
    return new ShRequest.Edit(
        inquiry(server, user, userName, edits.topics(reference).get(0)), edits, ++endToEnd);
  }

  void watch(HostName server, String user, String userName, Topic topic) {
    Subscription subscription =
        new Subscription(
            new Subscription.Key(server, uri(user), topic, userName),
            new Conditions(server, null, userName, Set.of(), null),
            settings.grant(server, topic.reference()),
            null);
    ask(
            Author.peer(server),
            new ShRequest.Subscribe(inquiry(server, user, userName, topic), List.of(subscription)))
        .orThrow();
  }

  /** Delivers what is owed. */
  List<Datum> news() {
    List<Notification> owed = state.owed(ID, NOW);
    owed.forEach(
        one ->
            ask(Author.HSS, new DeliveryRequest.Confirm(one.subscription().key(), one.serial())));
    return owed.stream().map(Notification::news).toList();
  }

  static PublicIdentity uri(String user) {
    return new PublicIdentity("sip:" + user + "@x");
  }
}
