package io.shardhss.diameter.trace;

import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.procedure.trace.TraceEntry;
import io.shardhss.core.procedure.trace.TraceLog;
import io.shardhss.diameter.server.TrafficListener;
import io.shardhss.diameter.sh.DataLabels;
import io.shardhss.diameter.sh.UserIdentities;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts every message, and describes only those that are traced or refused. */
public final class TrafficObserver implements TrafficListener {
  private static final Logger LOG = LoggerFactory.getLogger(TrafficObserver.class);

  private final HostName self;
  private final TraceLog traceLog;
  private final TrafficCounter counter;
  private final Clock clock;
  private final RateLimit quota = new RateLimit();

  public TrafficObserver(HostName self, TraceLog traceLog, TrafficCounter counter, Clock clock) {
    this.self = self;
    this.traceLog = traceLog;
    this.counter = counter;
    this.clock = clock;
  }

  @Override
  public void answered(HostName peer, Packet request, Packet answer) {
    observe(peer, request, null, answer);
  }

  @Override
  public void pushed(HostName peer, Packet request, String subject, @Nullable Packet answer) {
    observe(peer, request, subject, answer);
  }

  @Override
  public void turnedAway(SocketAddress from, @Nullable HostName host, String why) {
    counter.turnedAway();
    traceLog.refused(
        new TraceEntry(
            clock.instant(),
            TraceEntry.Kind.CONNECTION,
            null,
            host == null ? null : host.name(),
            null,
            from instanceof InetSocketAddress socket ? address(socket) : null,
            null,
            null,
            null,
            new TraceEntry.Refusal("RFC 6733 §5.3: the peer must be admitted", why),
            null));
  }

  /** The counter is of connections that were made, and then closed before they were open. */
  @Override
  public void dialFailed(HostName host, Peer.Endpoint address, boolean reached, String why) {
    if (reached) {
      counter.turnedAway();
    }
    String step =
        reached
            ? "RFC 6733 §5.3: the dialled peer must be the right one, and must admit this node"
            : "RFC 6733 §2.1: the dialled peer must listen at its address";
    traceLog.refused(
        new TraceEntry(
            clock.instant(),
            TraceEntry.Kind.DIAL,
            null,
            host.name(),
            null,
            address.toString(),
            null,
            null,
            null,
            new TraceEntry.Refusal(step, why),
            null));
  }

  /** A notification that no connection leads to. It stays owed, so it is no refusal to list. */
  public void unsent(Notification notification) {
    if (traceLog.isTracing()) {
      Subscription subscription = notification.subscription();
      Subscription.Key key = subscription.key();
      String user = subscription.user().toString();
      traceLog.trace(
          List.of(user),
          () ->
              new TraceEntry(
                  clock.instant(),
                  TraceEntry.Kind.NOTIFICATION,
                  key.topic().push() == null ? Procedure.SH_NOTIF.name() : key.topic().label(),
                  null,
                  key.server().name(),
                  null,
                  user,
                  DataLabels.of(key.topic()),
                  null,
                  new TraceEntry.Refusal(
                      "Delivery: a connection must lead to the server",
                      key.server() + " is not connected; the notification stays owed"),
                  null));
    }
  }

  private void observe(
      HostName peer, Packet request, @Nullable String subject, @Nullable Packet answer) {
    Result result = answer == null ? null : resultOf(answer);
    boolean refused = result == null || result.isRefusal();
    if (!refused && request.application() == CommandCode.BASE) {
      return;
    }
    Procedure procedure = Procedure.of(request);
    long nanos = System.nanoTime() - request.receivedAt();
    counter.ended(procedure.name(), result, nanos);
    boolean listed = refused && quota.admits(Objects.hash(peer, result), clock.millis() / 1000);
    if (listed || traceLog.isTracing()) {
      note(new MessagePair(procedure, peer, request, subject, answer, result, nanos), listed);
    }
  }

  /** The answer has yet to leave, and must do so whatever goes wrong here. */
  private void note(MessagePair exchange, boolean listed) {
    try {
      TraceEntry refusal = listed ? exchange.describe(clock.instant(), self) : null;
      if (refusal != null) {
        traceLog.refused(refusal);
      }
      if (traceLog.isTracing()) {
        traceLog.trace(
            UserIdentities.named(exchange.request().avps()),
            () -> refusal == null ? exchange.describe(clock.instant(), self) : refusal);
      }
    } catch (RuntimeException bug) {
      LOG.error("A message could not be traced", bug);
    }
  }

  private static @Nullable Result resultOf(Packet answer) {
    try {
      return Result.in(answer.avps());
    } catch (RejectedException garbled) {
      return null;
    }
  }

  private static String address(InetSocketAddress socket) {
    String host = socket.getHostString();
    return (host.indexOf(':') < 0 ? host : "[" + host + "]") + ":" + socket.getPort();
  }
}
