package io.shardhss.core.entity.group;

import io.shardhss.core.entity.Context;
import io.shardhss.core.entity.Request;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.watcher.Conditions;
import io.shardhss.core.entity.watcher.DeliveryRequest;
import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Decision;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** An alias group of two, driven as its entity drives it. */
final class GroupUnderTest {
  static final PublicIdentity SIP = new PublicIdentity("sip:alice@ims.test");
  static final PublicIdentity TEL = new PublicIdentity("tel:+15550100");
  static final HostName A = new HostName("a.ims.test");
  static final HostName B = new HostName("b.ims.test");
  static final ServiceIndication SERVICE = new ServiceIndication("svc");
  static final SubscriberId OWNER = new SubscriberId("alice");
  private static final GroupId ID = GroupId.fresh(OWNER, new Random());

  AliasGroup state = AliasGroup.EMPTY;
  Instant now = Instant.parse("2030-01-01T00:00:00Z");
  Limits limits = new Limits(10, 25, 3);
  Request<?, ?> rival;
  long incarnation = 1;
  Settings settings = Settings.EMPTY;

  GroupUnderTest() {
    ask(
        A,
        new MembershipRequest.Create(
            new GroupEvent.Regrouped(OWNER, 1, Set.of(SIP, TEL), Set.of(), Set.of()), 1, Map.of()));
  }

  <R> Outcome<R> ask(HostName server, Request<? super AliasGroup, R> request) {
    Author author = Author.peer(server);
    Decision<R> decision =
        request.decide(state, new Context(now, author, rival, settings, incarnation));
    decision.events().forEach(event -> state = state.apply(new Stamped(now, author, event)));
    return decision.outcome();
  }

  /** Gives the reason for a refusal, and null for a success. */
  Reason update(HostName server, String service, int sequence, String content, Integer endToEnd) {
    RepositoryData change =
        new RepositoryData(
            new ServiceIndication(service),
            new SequenceNumber(sequence),
            content == null ? null : new ServiceData(content, Map.of()));
    return reason(ask(server, new DataRequest.Update(SIP, List.of(change), endToEnd, limits)));
  }

  Reason update(int sequence, String content) {
    return update(A, SERVICE.name(), sequence, content, null);
  }

  Reason subscribe(HostName server, PublicIdentity identity, long grant, Instant expiry) {
    return reason(
        ask(
            server,
            new DataRequest.Subscribe(
                identity,
                List.of(
                    new Subscription(
                        key(server, identity),
                        new Conditions(server, null, null, Set.of(), expiry),
                        grant,
                        null)))));
  }

  static Subscription.Key key(HostName server, PublicIdentity identity) {
    return new Subscription.Key(server, identity, Topic.item(SERVICE), null);
  }

  void regroup(long revision, Set<PublicIdentity> members, Set<PublicIdentity> deleted) {
    ask(
        A,
        new MembershipRequest.Regroup(
            new GroupEvent.Regrouped(OWNER, revision, members, deleted, Set.of()), Map.of()));
  }

  List<Notification> owed() {
    return state.owed(ID, now);
  }

  void confirm(Notification notification) {
    ask(B, new DeliveryRequest.Confirm(notification.subscription().key(), notification.serial()));
  }

  private static Reason reason(Outcome<?> outcome) {
    return outcome.fold(served -> null, Outcome.Refused::reason);
  }
}
