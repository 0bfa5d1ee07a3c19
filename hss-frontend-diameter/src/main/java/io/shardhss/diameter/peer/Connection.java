package io.shardhss.diameter.peer;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.flow.FlowControlHandler;
import io.netty.handler.flush.FlushConsolidationHandler;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;
import io.shardhss.core.model.async.Futures;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.value.Done;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Framer;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An open connection: it answers every request, matches answers, and watches its peer. */
public final class Connection extends SimpleChannelInboundHandler<Packet> {
  private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
  private static final Duration TIME_TO_PART = Duration.ofSeconds(2);
  private static final Duration TIME_TO_DRAIN = Duration.ofSeconds(10);
  private static final int MAX_UNSENT_BYTES = 8 << 20;

  private final Channel channel;
  private final Origin origin;
  private final Duration watchdog;
  private final ConnectionHandler service;
  private final ConnectionBacklog backlog;
  private final MessageSizeLimit sizeLimit;
  private volatile @Nullable HostName peerRealm;
  private final Map<Integer, CompletableFuture<Packet>> asked = new ConcurrentHashMap<>();
  private final AtomicInteger hopByHop = new AtomicInteger(ThreadLocalRandom.current().nextInt());
  private final CompletableFuture<Done> closed = new CompletableFuture<>();
  private volatile boolean parting;
  private volatile boolean sentAway;

  /** The values of Disconnect-Cause (§5.4.3). Only the first invites the peer to come back. */
  public enum Cause {
    REBOOTING(0),
    BUSY(1),
    DO_NOT_WANT_TO_TALK_TO_YOU(2);

    private final int code;

    Cause(int code) {
      this.code = code;
    }
  }

  private Connection(Channel channel, Origin origin, Duration watchdog, ConnectionHandler service) {
    this.channel = channel;
    this.origin = origin;
    this.watchdog = watchdog;
    this.service = service;
    this.backlog = new ConnectionBacklog(channel);
    this.sizeLimit = new MessageSizeLimit(channel, service);
  }

  /** Makes a new channel, which its carrier has set up, speak in packets. */
  public static void prepare(Channel channel) {
    channel
        .config()
        .setWriteBufferWaterMark(new WriteBufferWaterMark(MAX_UNSENT_BYTES / 2, MAX_UNSENT_BYTES));
    channel
        .pipeline()
        .addLast(new FlushConsolidationHandler(64, true), new Framer(), new FlowControlHandler());
  }

  /** Takes over a prepared channel. */
  public static Connection on(
      Channel channel, Origin origin, Duration watchdog, ConnectionHandler service) {
    Connection connection = new Connection(channel, origin, watchdog, service);
    channel.config().setOption(ChannelOption.ALLOW_HALF_CLOSURE, true);
    // The jitter of RFC 3539 §3.4.1: two seconds in thirty.
    long silence =
        (long) (watchdog.toMillis() * ThreadLocalRandom.current().nextDouble(14 / 15.0, 16 / 15.0));
    channel
        .pipeline()
        .addLast(new IdleStateHandler(silence, 0, 0, TimeUnit.MILLISECONDS), connection);
    channel.closeFuture().addListener(done -> connection.end());
    return connection;
  }

  /** Notes what the peer's CER or CEA says of it, and gives that back. */
  public Packet greetedBy(Packet capabilities) {
    sizeLimit.learn(capabilities.avps());
    if (capabilities.isRequest() || Result.in(capabilities.avps()).isSuccess()) {
      peerRealm = capabilities.avps().one(Attribute.ORIGIN_REALM).as(HostName::new);
    }
    return capabilities;
  }

  /** The peer's own realm, once the capabilities are exchanged. */
  public Optional<HostName> peerRealm() {
    return Optional.ofNullable(peerRealm);
  }

  /**
   * Fails when the connection closes or the time is up. A request that is too large for the peer is
   * not sent, and gets 5012 from this end.
   */
  public CompletableFuture<Packet> ask(Packet request, Duration timeout) {
    int id = hopByHop.incrementAndGet();
    byte[] frame = request.encode(id);
    Optional<RejectedException> excess =
        sizeLimit.objection(frame.length, request, Attribute.DESTINATION_HOST);
    if (excess.isPresent()) {
      LOG.warn(
          "A request cannot be sent to {}: {}.",
          channel.remoteAddress(),
          excess.get().getMessage());
      return completedFuture(origin.refusal(request, excess.get()));
    }
    CompletableFuture<Packet> answer = new CompletableFuture<>();
    asked.put(id, answer);
    answer
        .orTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS)
        .whenComplete((packet, failure) -> asked.remove(id));
    if (closed.isDone()) {
      answer.completeExceptionally(new ClosedChannelException());
    } else {
      channel.writeAndFlush(Unpooled.wrappedBuffer(frame));
    }
    return answer;
  }

  /** Whether the peer is staying, and keeps up with what it is sent. */
  public boolean takesRequests() {
    return !parting && channel.isWritable();
  }

  /** Answers what has been asked, says goodbye (§5.4), and closes. */
  public CompletableFuture<Done> disconnect(Cause cause) {
    parting = true;
    Packet goodbye = origin.request(CommandCode.DISCONNECT_PEER);
    goodbye.avps().add(Attribute.DISCONNECT_CAUSE, cause.code);
    completedFuture(backlog)
        .thenComposeAsync(ConnectionBacklog::whenEmpty, channel.eventLoop())
        .orTimeout(TIME_TO_DRAIN.toMillis(), TimeUnit.MILLISECONDS)
        .thenCompose(drained -> ask(goodbye, TIME_TO_PART))
        .whenComplete((answer, failure) -> channel.close());
    return closed;
  }

  /** Closes without a word. */
  public void abort() {
    channel.close();
  }

  /** Whether the peer's DPR has said that it is busy, or does not want the connection. */
  public boolean wasSentAway() {
    return sentAway;
  }

  public CompletableFuture<Done> closed() {
    return closed;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, Packet packet) {
    if (!packet.isRequest()) {
      Optional.ofNullable(asked.get(packet.hopByHop()))
          .ifPresent(answer -> answer.complete(packet));
    } else if (isGoodbye(packet)) {
      // The peer closes once it has the DPA, so that goes out after the other answers.
      parting = true;
      sentAway =
          packet.avps().all(Attribute.DISCONNECT_CAUSE).stream()
              .anyMatch(cause -> cause.number() != Cause.REBOOTING.code);
      backlog
          .whenEmpty()
          .thenRun(
              () -> {
                respond(packet);
                channel
                    .eventLoop()
                    .schedule(
                        () -> channel.close(), TIME_TO_PART.toMillis(), TimeUnit.MILLISECONDS);
              });
    } else {
      respond(packet);
    }
  }

  private boolean isGoodbye(Packet request) {
    if (parting || !request.is(CommandCode.DISCONNECT_PEER)) {
      return false;
    }
    try {
      check(request);
      return true;
    } catch (RejectedException answeredLikeAnyOther) {
      return false;
    }
  }

  private void check(Packet request) {
    request.check();
    request.avps().rejectUnknownMandatory();
    request.avps().one(Attribute.ORIGIN_REALM);
    service.authorize(request.avps().one(Attribute.ORIGIN_HOST).as(HostName::new));
  }

  /** Data can be asked for again, so it is what gives way when peers do not read their answers. */
  private Packet affordable(Packet request, Packet answer) {
    if (backlog.isOverdrawn() && !answer.avps().all(Attribute.USER_DATA).isEmpty()) {
      return origin.refusal(
          request, new RejectedException(Result.TOO_BUSY, "earlier answers have not been read"));
    }
    return answer;
  }

  private void send(Packet request, Packet answer) {
    Packet ready = service.finish(request, affordable(request, answer));
    byte[] frame = ready.encode();
    Optional<RejectedException> excess =
        sizeLimit.objection(frame.length, request, Attribute.ORIGIN_HOST);
    if (excess.isPresent()) {
      ready = service.finish(request, origin.refusal(request, excess.get()));
      frame = ready.encode();
    }
    service.answered(request, ready);
    int bytes = request.size() + frame.length;
    backlog.spend(frame.length);
    channel
        .writeAndFlush(Unpooled.wrappedBuffer(frame))
        .addListener(
            sent -> {
              backlog.remove(bytes);
              if (!sent.isSuccess()) {
                drop(sent.cause());
              }
            });
  }

  private void respond(Packet packet) {
    CompletableFuture<Packet> answer = Futures.attempt(() -> serve(packet));
    backlog.add(packet.size());
    answer
        .exceptionally(failure -> origin.refusal(packet, explain(failure)))
        .thenAccept(ready -> send(packet, ready));
  }

  private CompletableFuture<Packet> serve(Packet request) {
    if (request.is(CommandCode.DEVICE_WATCHDOG) || request.is(CommandCode.DISCONNECT_PEER)) {
      check(request);
      return completedFuture(origin.answer(request, Result.SUCCESS));
    }
    if (parting) {
      throw new RejectedException(Result.TOO_BUSY, "this connection is closing");
    }
    return service.serve(request);
  }

  private static RejectedException explain(Throwable failure) {
    if (failure instanceof RejectedException fault) {
      return fault;
    }
    return UnavailableException.behind(failure)
        .map(
            away ->
                new RejectedException(
                    away.inDoubt() ? Result.UNABLE_TO_COMPLY : Result.TOO_BUSY,
                    String.valueOf(away.getMessage())))
        .orElseGet(
            () -> {
              LOG.error("A request failed", failure);
              return new RejectedException(
                  Result.UNABLE_TO_COMPLY, "an internal error; see the log");
            });
  }

  /** After one silence the peer is asked, and after a second it is given up (RFC 3539 §3.4.1). */
  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof ChannelInputShutdownEvent || event instanceof SslCloseCompletionEvent) {
      // The peer has stopped sending, but may still be waiting for answers.
      parting = true;
      backlog.whenEmpty().thenRun(channel::close);
    } else if (event instanceof IdleStateEvent silence) {
      if (silence.isFirst()) {
        ask(origin.request(CommandCode.DEVICE_WATCHDOG), watchdog);
      } else {
        LOG.warn(
            "Closing the connection with {}: it answers no watchdog.", channel.remoteAddress());
        channel.close();
      }
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    drop(cause);
  }

  private void drop(Throwable cause) {
    if (!(cause instanceof IOException)) {
      LOG.warn("Closing the connection with {}: {}.", channel.remoteAddress(), cause.getMessage());
    }
    channel.close();
  }

  private void end() {
    closed.complete(Done.DONE);
    asked.values().forEach(answer -> answer.completeExceptionally(new ClosedChannelException()));
  }
}
