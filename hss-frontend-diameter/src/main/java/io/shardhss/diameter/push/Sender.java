package io.shardhss.diameter.push;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.locating.port.NotificationChannel;
import io.shardhss.core.locating.port.NotificationChannel.Verdict;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.ReturnAddress;
import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.Probe;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.diameter.cx.CxAvps;
import io.shardhss.diameter.cx.CxDefaults;
import io.shardhss.diameter.peer.Connection;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.s6a.S6aAvps;
import io.shardhss.diameter.server.Peers;
import io.shardhss.diameter.sh.DataLabels;
import io.shardhss.diameter.sh.ShNotifications;
import io.shardhss.diameter.swx.SwxAvps;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sends the HSS's own requests on all interfaces, and reads their answers. */
public final class Sender implements NotificationChannel {

  private final Origin origin;
  private final Peers peers;
  private final Supplier<Settings> settings;
  private final CxDefaults cxDefaults;
  private final Clock clock;
  private final PushAttempts attempts = new PushAttempts();
  private final Map<HostName, OpenProbes> probes = new ConcurrentHashMap<>();

  public Sender(
      Origin origin, Peers peers, Supplier<Settings> settings, CxDefaults cxDefaults, Clock clock) {
    this.cxDefaults = cxDefaults;
    this.origin = origin;
    this.peers = peers;
    this.settings = settings;
    this.clock = clock;
  }

  @Override
  public Set<HostName> connected() {
    return peers.connected();
  }

  @Override
  public void onChange(Runnable listener) {
    peers.onChange(listener);
  }

  @Override
  public CompletableFuture<Verdict> send(HostName peer, Notification notification) {
    try {
      return connection(peer, notification.subscription().key().server())
          .map(connection -> send(peer, connection, notification))
          .orElseGet(() -> completedFuture(Verdict.UNREACHABLE));
    } catch (RejectedException tooLarge) {
      return completedFuture(Verdict.REJECTED);
    }
  }

  @Override
  public CompletableFuture<Optional<Attachment>> probe(HostName peer, Probe probe) {
    ReturnAddress node = probe.peer();
    ProbeFormat format = ProbeFormat.of(probe.domain());
    Optional<Connection> connection =
        connection(peer, node.host()).filter(any -> settings.get().has(node.host(), format.role()));
    OpenProbes openProbes = probes.computeIfAbsent(node.host(), any -> new OpenProbes());
    if (connection.isEmpty() || !openProbes.tryOpen()) {
      return completedFuture(Optional.empty());
    }
    Packet request = request(format.command(), node.host(), node.realm(), node.addressed());
    format.question().accept(request.avps(), probe);
    String subject =
        probe.asks().stream().sorted().map(Probe.Ask::name).collect(Collectors.joining(" "));
    return peers
        .push(peer, connection.get(), request, subject, probe.timeout())
        .whenComplete((answer, silence) -> openProbes.close(answer != null))
        .thenApply(
            answer ->
                Optional.of(answer.avps())
                    .filter(avps -> Result.in(avps).isSuccess())
                    .map(avps -> format.answer().apply(avps, clock.instant())))
        .exceptionally(silentOrGarbled -> Optional.empty());
  }

  private Optional<Connection> connection(HostName peer, HostName destination) {
    return peers.find(peer).filter(any -> settings.get().leadsTo(peer, destination));
  }

  private CompletableFuture<Verdict> send(
      HostName peer, Connection connection, Notification notification) {
    Topic topic = notification.subscription().key().topic();
    return peers
        .push(peer, connection, request(notification), DataLabels.of(topic), TIMEOUT)
        .thenApply(
            answer ->
                CxAvps.keepsEmergency(answer.avps(), notification)
                    ? Verdict.EMERGENCY
                    : verdict(Result.in(answer.avps()), topic))
        .handle(
            (verdict, failure) ->
                verdict == null || verdict == Verdict.FAILED
                    ? failed(notification, failure)
                    : verdict)
        .whenComplete(
            (verdict, never) -> {
              if (verdict == Verdict.FAILED) {
                peers.demote(peer, connection);
              }
            });
  }

  private Verdict failed(Notification notification, @Nullable Throwable failure) {
    Push push = notification.subscription().key().topic().push();
    return push != null
            && push.kind().role() == PeerRole.CSCF
            && attempts.areSpent(
                notification, failure != null && failure.getCause() instanceof TimeoutException)
        ? Verdict.REJECTED
        : Verdict.FAILED;
  }

  private Packet request(Notification notification) {
    Subscription subscription = notification.subscription();
    Push push = subscription.key().topic().push();
    Packet request =
        request(
            push == null ? CommandCode.PUSH_NOTIFICATION : command(push.kind()),
            subscription.key().server(),
            subscription.conditions().realm(),
            subscription.conditions().addressed());
    if (push == null) {
      ShNotifications.add(request.avps(), notification);
    } else if (push.kind().role() == PeerRole.CSCF) {
      CxAvps.add(request.avps(), notification, cxDefaults);
    } else if (push.kind().role() == PeerRole.AAA) {
      SwxAvps.add(request.avps(), notification);
    } else {
      S6aAvps.add(request.avps(), notification);
    }
    return request;
  }

  private Packet request(
      CommandCode command, HostName host, HostName realm, @Nullable HostName addressed) {
    Packet request = origin.in(addressed).request(command);
    request
        .avps()
        .add(Attribute.DESTINATION_HOST, host.name())
        .add(Attribute.DESTINATION_REALM, realm.name());
    return request;
  }

  private static CommandCode command(Push.Kind kind) {
    return switch (kind) {
      case PROFILE, PASSWORD -> CommandCode.PUSH_PROFILE;
      case DEREGISTRATION -> CommandCode.REGISTRATION_TERMINATION;
      case SUBSCRIPTION, AMENDMENT, REACHABILITY, PCSCF_RESTORATION ->
          CommandCode.INSERT_SUBSCRIBER_DATA;
      case WITHDRAWAL -> CommandCode.DELETE_SUBSCRIBER_DATA;
      case CANCELLATION -> CommandCode.CANCEL_LOCATION;
      case AAA_PROFILE, AAA_PCSCF_RESTORATION -> CommandCode.SWX_PUSH_PROFILE;
      case AAA_DEREGISTRATION -> CommandCode.SWX_REGISTRATION_TERMINATION;
    };
  }

  private static Verdict verdict(Result result, Topic topic) {
    if (result.isSuccess()) {
      return Verdict.DELIVERED;
    }
    if (result.equals(Result.USER_UNKNOWN)) {
      return Verdict.USER_UNKNOWN;
    }
    // TS 29.228 §6.2.2.1.
    if (topic.is(Push.Kind.PROFILE)
        && (result.equals(Result.TOO_MUCH_DATA) || result.equals(Result.NOT_SUPPORTED_USER_DATA))) {
      return Verdict.UNFIT;
    }
    boolean unsupported = topic.push() != null && result.isUnsupported();
    return result.mayPass() && !unsupported ? Verdict.FAILED : Verdict.REJECTED;
  }
}
