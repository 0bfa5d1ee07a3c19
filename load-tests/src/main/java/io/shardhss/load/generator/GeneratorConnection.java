package io.shardhss.load.generator;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.CorruptedFrameException;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One connection of the generator. It gathers what is to be sent until it is flushed. */
final class GeneratorConnection extends ByteToMessageDecoder {
  private static final Duration TIME_TO_CONNECT = Duration.ofSeconds(10);
  private final Origin origin;
  private final Listener listener;
  private final Frame frame = new Frame();
  private final CompletableFuture<Packet> greeting = new CompletableFuture<>();
  private final Channel channel;
  private @Nullable ByteBuf unsent;

  /** It is called on the connection's thread. */
  interface Listener {
    void answered(Frame answer);

    void notified(HostName server, Frame notification);

    /** Nothing more has arrived for now. */
    void idle();
  }

  /** Connects, and exchanges capabilities. */
  GeneratorConnection(
      EventLoop thread, InetSocketAddress address, Origin origin, Listener listener) {
    this.origin = origin;
    this.listener = listener;
    String name = address.getHostString() + ":" + address.getPort();
    ChannelFuture dialled =
        new Bootstrap()
            .group(thread)
            .channel(NioSocketChannel.class)
            .option(ChannelOption.TCP_NODELAY, true)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) TIME_TO_CONNECT.toMillis())
            .option(
                ChannelOption.WRITE_BUFFER_WATER_MARK, new WriteBufferWaterMark(2 << 20, 4 << 20))
            .handler(this)
            .connect(address)
            .awaitUninterruptibly();
    if (!dialled.isSuccess()) {
      throw new IllegalStateException("No Diameter peer can be reached at " + name);
    }
    channel = dialled.channel();
    channel.writeAndFlush(
        Unpooled.wrappedBuffer(
            Origin.introduce(
                    origin.request(CommandCode.CAPABILITIES_EXCHANGE), channel, CommandCode.SERVED)
                .encode()));
    String objection =
        greeting
            .orTimeout(TIME_TO_CONNECT.toSeconds(), TimeUnit.SECONDS)
            .thenApply(
                answer ->
                    Result.in(answer.avps()).isSuccess()
                        ? ""
                        : "answered " + Result.explain(answer.avps()))
            .exceptionally(silent -> "does not answer in Diameter")
            .join();
    if (!objection.isEmpty()) {
      throw new IllegalStateException("The peer at " + name + " " + objection);
    }
  }

  void close() {
    channel.close();
  }

  boolean isOpen() {
    return channel.isActive();
  }

  /** Whether the peer takes what it is sent. */
  boolean hasRoom() {
    return channel.isWritable() && (unsent == null || unsent.readableBytes() < 1 << 20);
  }

  void send(byte[] message) {
    if (unsent == null) {
      unsent = channel.alloc().ioBuffer(16 << 10);
    }
    unsent.writeBytes(message);
  }

  void flush() {
    if (unsent != null) {
      channel.writeAndFlush(unsent, channel.voidPromise());
      unsent = null;
    }
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> none) {
    while (in.readableBytes() >= Frame.HEADER) {
      int length = in.getUnsignedMedium(in.readerIndex() + 1);
      if (length < Frame.HEADER) {
        throw new CorruptedFrameException("a message of " + length + " bytes");
      }
      if (in.readableBytes() < length) {
        return;
      }
      frame.read(in, length);
      if (frame.isRequest()) {
        Packet request = frame.packet();
        send(origin.answer(request, Result.SUCCESS).encode());
        if (request.is(CommandCode.PUSH_NOTIFICATION)) {
          listener.notified(origin.host(), frame);
        }
      } else if (greeting.isDone()) {
        listener.answered(frame);
      } else {
        greeting.complete(frame.packet());
      }
    }
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext context) throws Exception {
    super.channelReadComplete(context);
    listener.idle();
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    greeting.completeExceptionally(cause);
    context.close();
  }
}
