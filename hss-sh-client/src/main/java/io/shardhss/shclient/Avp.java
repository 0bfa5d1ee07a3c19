package io.shardhss.shclient;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One attribute-value pair (RFC 6733 §4.1). A group is parsed only when it is asked for. */
final class Avp {
  private static final int VENDOR_SPECIFIC = 0x80;
  private static final int MANDATORY = 0x40;

  /** From 1900, where Diameter's time begins, to 1970. */
  private static final long SECONDS_TO_1970 = 2_208_988_800L;

  private final int code;
  private final int vendor;
  private final boolean mandatory;
  private final byte[] data;

  private Avp(int code, int vendor, boolean mandatory, byte[] data) {
    this.code = code;
    this.vendor = vendor;
    this.mandatory = mandatory;
    this.data = data;
  }

  static Avp of(AvpCode code, byte[] data) {
    return new Avp(code.number, code.vendor, code.mandatory, data);
  }

  static Avp of(AvpCode code, String text) {
    return of(code, text.getBytes(UTF_8));
  }

  static Avp of(AvpCode code, int number) {
    return of(code, ByteBuffer.allocate(4).putInt(number).array());
  }

  static Avp of(AvpCode code, Instant time) {
    return of(code, (int) (time.getEpochSecond() + SECONDS_TO_1970));
  }

  static Avp of(AvpCode code, InetAddress address) {
    byte[] octets = address.getAddress();
    short family = (short) (octets.length == 4 ? 1 : 2);
    return of(code, ByteBuffer.allocate(2 + octets.length).putShort(family).put(octets).array());
  }

  static Avp group(AvpCode code, Avp... members) {
    return of(code, encode(List.of(members)));
  }

  static byte[] encode(List<Avp> avps) {
    ByteBuffer out = ByteBuffer.allocate(avps.stream().mapToInt(avp -> padded(avp.length())).sum());
    for (Avp avp : avps) {
      int flags = (avp.vendor == 0 ? 0 : VENDOR_SPECIFIC) | (avp.mandatory ? MANDATORY : 0);
      out.putInt(avp.code).putInt(flags << 24 | avp.length());
      if (avp.vendor != 0) {
        out.putInt(avp.vendor);
      }
      out.put(avp.data).position(padded(out.position()));
    }
    return out.array();
  }

  /** Some peers leave out the padding of the last AVP. */
  static List<Avp> decode(byte[] bytes) throws ProtocolException {
    List<Avp> avps = new ArrayList<>();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    for (int start = 0; start < bytes.length; ) {
      int word = bytes.length - start < 8 ? 0 : in.getInt(start + 4);
      int flags = word >>> 24;
      int length = word & 0xFFFFFF;
      int header = (flags & VENDOR_SPECIFIC) == 0 ? 8 : 12;
      if (length < header || length > bytes.length - start) {
        throw new ProtocolException("an AVP has an impossible length");
      }
      avps.add(
          new Avp(
              in.getInt(start),
              header == 8 ? 0 : in.getInt(start + 8),
              (flags & MANDATORY) != 0,
              Arrays.copyOfRange(bytes, start + header, start + length)));
      start += padded(length);
    }
    return avps;
  }

  Avp withMandatory(boolean flag) {
    return new Avp(code, vendor, flag, data);
  }

  boolean is(AvpCode other) {
    return code == other.number && vendor == other.vendor;
  }

  byte[] bytes() {
    return data;
  }

  String text() {
    return new String(data, UTF_8);
  }

  int number() throws ProtocolException {
    if (data.length != 4) {
      throw new ProtocolException("AVP " + code + " does not hold a number");
    }
    return ByteBuffer.wrap(data).getInt();
  }

  /** A value without its highest bit lies after the overflow of 2036 (RFC 6733 §4.3.1). */
  Instant time() throws ProtocolException {
    return Instant.ofEpochSecond((1L << 32) + number() - SECONDS_TO_1970);
  }

  Optional<Avp> member(AvpCode wanted) throws ProtocolException {
    return decode(data).stream().filter(member -> member.is(wanted)).findFirst();
  }

  private int length() {
    return (vendor == 0 ? 8 : 12) + data.length;
  }

  private static int padded(int length) {
    return (length + 3) & ~3;
  }
}
