package io.shardhss.shclient;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A request or an answer (RFC 6733 §3). */
record DiameterMessage(
    int flags, int command, int application, int hopByHop, int endToEnd, List<Avp> avps) {
  static final int REQUEST = 0x80;
  static final int PROXIABLE = 0x40;
  static final int ERROR = 0x20;
  static final int RETRANSMITTED = 0x10;

  static final int BASE = 0;
  static final int SH = 16777217;

  static final int CAPABILITIES_EXCHANGE = 257;
  static final int DEVICE_WATCHDOG = 280;
  static final int DISCONNECT_PEER = 282;
  static final int USER_DATA = 306;
  static final int PROFILE_UPDATE = 307;
  static final int SUBSCRIBE_NOTIFICATIONS = 308;
  static final int PUSH_NOTIFICATION = 309;

  private static final int VERSION = 1;
  private static final int HEADER = 20;
  private static final int MAX_RECEIVED = 4 << 20;

  static DiameterMessage read(DataInputStream in) throws IOException {
    int first = in.readInt();
    int length = first & 0xFFFFFF;
    if (first >>> 24 != VERSION || length < HEADER) {
      throw new ProtocolException("it has sent something that is not Diameter");
    }
    if (length > MAX_RECEIVED) {
      throw new ProtocolException("it has sent a message of over 4 MiB");
    }
    int second = in.readInt();
    int application = in.readInt();
    int hopByHop = in.readInt();
    int endToEnd = in.readInt();
    byte[] body = new byte[length - HEADER];
    in.readFully(body);
    return new DiameterMessage(
        second >>> 24, second & 0xFFFFFF, application, hopByHop, endToEnd, Avp.decode(body));
  }

  byte[] encode() {
    byte[] body = Avp.encode(avps);
    return ByteBuffer.allocate(HEADER + body.length)
        .putInt(VERSION << 24 | (HEADER + body.length))
        .putInt(flags << 24 | command)
        .putInt(application)
        .putInt(hopByHop)
        .putInt(endToEnd)
        .put(body)
        .array();
  }

  boolean has(int flag) {
    return (flags & flag) != 0;
  }

  DiameterMessage withHopByHop(int id) {
    return new DiameterMessage(flags, command, application, id, endToEnd, avps);
  }

  DiameterMessage with(int moreFlags, List<Avp> more) {
    return new DiameterMessage(
        flags | moreFlags,
        command,
        application,
        hopByHop,
        endToEnd,
        Stream.concat(avps.stream(), more.stream()).toList());
  }

  List<Avp> all(AvpCode code) {
    return avps.stream().filter(avp -> avp.is(code)).toList();
  }

  Optional<Avp> find(AvpCode code) {
    return all(code).stream().findFirst();
  }

  Avp one(AvpCode code) throws ProtocolException {
    return find(code).orElseThrow(() -> new ProtocolException("a message lacks " + code));
  }

  ResultCode result() throws ProtocolException {
    Optional<Avp> group = find(AvpCode.EXPERIMENTAL_RESULT);
    Optional<Avp> experimental =
        group.isEmpty() ? group : group.get().member(AvpCode.EXPERIMENTAL_RESULT_CODE);
    return experimental.isPresent()
        ? new ResultCode(experimental.get().number(), true)
        : new ResultCode(one(AvpCode.RESULT_CODE).number(), false);
  }

  /** The result by name, with the sender's own words if it gave any. */
  String explanation() throws ProtocolException {
    return result() + find(AvpCode.ERROR_MESSAGE).map(words -> ": " + words.text()).orElse("");
  }
}
