package io.shardhss.diameter.server;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.netty.channel.Channel;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.diameter.overload.OverloadControl;
import io.shardhss.diameter.peer.ConnectionHandler;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.transport.RemoteEnd;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** What stands behind one connection with an admitted peer. */
record PeerService(
    HostName host,
    Channel channel,
    Origin origin,
    Supplier<Settings> settings,
    PeerAuthorization authorization,
    OverloadControl overload,
    boolean agent,
    TrafficListener trafficListener)
    implements ConnectionHandler {
  @Override
  public CompletableFuture<Packet> serve(Packet request) {
    return request.is(CommandCode.CAPABILITIES_EXCHANGE)
        ? greetAgain(request)
        : overload.admit(
            request, host, channel.eventLoop(), () -> authorization.serve(request, host));
  }

  @Override
  public void authorize(HostName sender) {
    authorization.authorize(host, sender);
  }

  /** An agent passes on the reports of the HSSs behind it, and has none of its own. */
  @Override
  public Packet finish(Packet request, Packet answer) {
    Packet ready = isBusyToAnMme(answer) ? unableToComply(request, answer) : answer;
    if (!agent && request.application() != CommandCode.BASE) {
      overload.report(request, host, ready);
    }
    return ready;
  }

  @Override
  public void answered(Packet request, Packet answer) {
    trafficListener.answered(host, request, answer);
  }

  @Override
  public int maxMessageSize(Packet request, Attribute naming, int usual) {
    Settings now = settings.get();
    int own = requireNonNullElse(now.access(host).maxMessageSize(), usual);
    if (!now.isRelay(host)) {
      return own;
    }
    try {
      HostName behind = request.avps().one(naming).as(HostName::new);
      return Math.min(own, requireNonNullElse(now.access(behind).maxMessageSize(), own));
    } catch (RejectedException unnamed) {
      return own;
    }
  }

  /**
   * An agent tries another node after 3004. An MME such as Open5GS turns it into EMM cause 42
   * instead, after which the phone shuns the network. After 5012 the phone simply tries again.
   */
  private boolean isBusyToAnMme(Packet answer) {
    return answer.isError()
        && settings.get().has(host, PeerRole.MME)
        && Result.in(answer.avps()).equals(Result.TOO_BUSY);
  }

  private Packet unableToComply(Packet request, Packet busy) {
    return origin.answer(
        request,
        Result.UNABLE_TO_COMPLY,
        avps -> avps.addAll(busy.avps().all(Attribute.ERROR_MESSAGE)));
  }

  /** A peer that follows RFC 3588 may repeat its CER. */
  private CompletableFuture<Packet> greetAgain(Packet request) {
    if (!authorization.admit(request, RemoteEnd.of(channel)).equals(host)) {
      throw new RejectedException(
          Result.AUTHORIZATION_REJECTED, "this connection belongs to " + host);
    }
    return completedFuture(
        Origin.introduce(origin.answer(request, Result.SUCCESS), channel, CommandCode.SERVED));
  }
}
