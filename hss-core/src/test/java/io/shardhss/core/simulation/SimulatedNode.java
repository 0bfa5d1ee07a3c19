package io.shardhss.core.simulation;

import io.shardhss.core.entity.group.Limits;
import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.locating.Locator;
import io.shardhss.core.locating.keys.AuthVectors;
import io.shardhss.core.locating.port.Directory;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.port.Gateway;
import io.shardhss.core.locating.port.NotificationChannel.Verdict;
import io.shardhss.core.locating.port.PendingWork;
import io.shardhss.core.locating.port.SubscriberIndex;
import io.shardhss.core.locating.port.Validation;
import io.shardhss.core.locating.port.Vault;
import io.shardhss.core.locating.saga.IntentSaga;
import io.shardhss.core.locating.saga.ProvisioningSaga;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.GroupId;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.procedure.cx.Authenticator;
import io.shardhss.core.procedure.cx.Cx;
import io.shardhss.core.procedure.notification.Notifier;
import io.shardhss.core.procedure.notification.Subscriptions;
import io.shardhss.core.procedure.provisioning.AbandonedChanges;
import io.shardhss.core.procedure.provisioning.Erasure;
import io.shardhss.core.procedure.provisioning.SettingsReplica;
import io.shardhss.core.procedure.provisioning.SharedSettingEdits;
import io.shardhss.core.procedure.provisioning.Subscribers;
import io.shardhss.core.procedure.s6a.S6a;
import io.shardhss.core.procedure.sh.NetworkQueries;
import io.shardhss.core.procedure.sh.Sh;
import io.shardhss.core.procedure.swx.Swx;
import io.shardhss.core.procedure.zh.Zh;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** The real procedures of one node, wired as the server wires them, on simulated ports. */
final class SimulatedNode {
  static final HostName REALM = new HostName("ims.test");
  private static final Limits LIMITS = new Limits(1000, 10_000, 10);
  private static final Duration RETRY_AFTER = Duration.ofMillis(250);

  final NodeProcess process;
  final Entities entities;
  final SettingsReplica settings;
  final Subscribers subscribers;
  final Erasure erasure;
  final AbandonedChanges abandonedChanges;
  final SharedSettingEdits sharedSettingEdits;
  final Sh sh;
  final Cx cx;
  final S6a s6a;
  final Swx swx;
  final Zh zh;
  private final Notifier notifier;
  private final SimulatedPeers peers;

  SimulatedNode(Environment world, SimulatedCluster cluster, SimulatedPeers peers) {
    this.peers = peers;
    process = new NodeProcess(world, () -> cluster.replace(this));
    entities = new SimulatedEntities(cluster, process);
    settings = new SettingsReplica(entities, process);
    Directory directory = new SimulatedDirectory(cluster.tables, process);
    SubscriberIndex index = new SimulatedIndex(cluster.tables, process);
    Vault vault = new SimulatedVault(cluster.tables, process);
    ProvisioningSaga saga =
        new ProvisioningSaga(entities, directory, index, vault, new EmptyStock(), process);
    IntentSaga intents = new IntentSaga(entities, process);
    Locator locator = new Locator(entities, directory, saga);
    AuthVectors vectors = new AuthVectors(vault, null);
    subscribers =
        new Subscribers(
            entities, directory, index, vault, new EmptyStock(), saga, intents, process);
    erasure = new Erasure(entities, subscribers, saga, index, new NoPendingWork(), process);
    abandonedChanges = new AbandonedChanges(saga, intents, process);
    sharedSettingEdits = new SharedSettingEdits(settings, index, intents, process);
    NetworkQueries network =
        new NetworkQueries(Gateway.NONE, Clock.fixed(process.now(), ZoneOffset.UTC));
    sh = new Sh(settings, entities, locator, intents, network, LIMITS, Validation.NONE);
    cx = new Cx(settings, directory, locator, intents, new Authenticator(intents, vectors, REALM));
    s6a = new S6a(settings, locator, intents, vectors);
    swx = new Swx(settings, locator, intents, vectors);
    zh = new Zh(locator, intents, vectors, REALM);
    Subscriptions subscriptions = new Subscriptions(entities, locator);
    Function<Notification, CompletableFuture<Verdict>> link = peers.linkFrom(process);
    notifier =
        new Notifier(
            entities,
            settings,
            notification -> subscriptions.sendIfCurrent(notification, link),
            subscriptions::forget,
            peers::ended,
            process);
  }

  void offer(Notification notification) {
    peers.offered(notification);
    notifier.accept(notification);
  }

  /** Stands in for the node's polling, which would take most of a run's time. */
  void refreshSettings() {
    settings
        .refresh()
        .exceptionally(
            failure -> {
              process.after(RETRY_AFTER).thenRun(this::refreshSettings);
              return null;
            });
  }

  /** The simulated projections keep no rows that an erasure would have to remove. */
  private static final class NoPendingWork implements PendingWork {
    @Override
    public void forgetChanges(SubscriberId id, long revision, List<GroupId> groups) {}

    @Override
    public void forgetParked(List<? extends EntityId> entities, Instant upTo) {}

    @Override
    public void forgetFollowUps(List<? extends EntityId> entities, Instant upTo) {}
  }
}
