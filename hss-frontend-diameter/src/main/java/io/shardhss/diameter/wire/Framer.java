package io.shardhss.diameter.wire;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.List;

/** Cuts a stream into packets. After an impossible length nothing more can be trusted. */
public final class Framer extends ByteToMessageDecoder {
  public static final int MAX_MESSAGE = 1 << 20;

  /** The first message is the capabilities exchange, and comes from a stranger. */
  static final int MAX_FIRST_MESSAGE = 1 << 15;

  /** The type and the major version of a TLS record (RFC 8446 §5.1). */
  private static final short TLS_HANDSHAKE = 0x1603;

  private int limit = MAX_FIRST_MESSAGE;

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    if (limit == 0) {
      in.skipBytes(in.readableBytes());
    }
    if (in.readableBytes() < 4) {
      return;
    }
    int length = in.getUnsignedMedium(in.readerIndex() + 1);
    if (length < AvpGuard.HEADER || length > limit) {
      String problem =
          limit == MAX_FIRST_MESSAGE && in.getShort(in.readerIndex()) == TLS_HANDSHAKE
              ? "it speaks TLS, and this port does not"
              : "a message of %d bytes, where %d to %d are allowed"
                  .formatted(length, AvpGuard.HEADER, limit);
      limit = 0;
      throw new CorruptedFrameException(problem);
    }
    if (in.readableBytes() >= length) {
      byte[] frame = new byte[length];
      in.readBytes(frame);
      out.add(Packet.decode(frame));
      limit = MAX_MESSAGE;
    }
  }
}
