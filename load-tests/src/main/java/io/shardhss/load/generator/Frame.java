package io.shardhss.load.generator;

import io.netty.buffer.ByteBuf;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The message that is being read, with the places of the few AVPs that matter here. It is reused
 * for the next.
 */
final class Frame {
  static final int HEADER = 20;
  private static final int RESULT_CODE = 268;
  private static final int USER_DATA = 702;
  byte[] bytes = new byte[0];
  int data;
  int dataEnd;
  private ByteBuffer view = ByteBuffer.wrap(bytes);
  private int length;
  private int resultCode;

  void read(ByteBuf in, int size) {
    if (bytes.length < size) {
      bytes = new byte[size];
      view = ByteBuffer.wrap(bytes);
    }
    in.readBytes(bytes, 0, size);
    length = size;
    resultCode = 0;
    data = 0;
    dataEnd = 0;
    for (int at = HEADER; at + 12 <= size; at = next(view, at)) {
      if (view.getInt(at) == RESULT_CODE) {
        resultCode = view.getInt(at + 8);
      } else if (view.getInt(at) == USER_DATA) {
        data = at + 12;
        dataEnd = Math.min(size, next(view, at));
      }
    }
  }

  /** The offset of the AVP after this one. */
  static int next(ByteBuffer frame, int at) {
    return at + (Math.max(8, frame.getInt(at + 4) & 0xFFFFFF) + 3 & ~3);
  }

  boolean isRequest() {
    return bytes[4] < 0;
  }

  int hopByHop() {
    return view.getInt(12);
  }

  /** An answer without a result has the code 0. */
  Result result() {
    try {
      return resultCode != 0 ? new Result(resultCode, false) : Result.in(packet().avps());
    } catch (RejectedException none) {
      return new Result(0, false);
    }
  }

  Packet packet() {
    return Packet.decode(Arrays.copyOf(bytes, length));
  }
}
