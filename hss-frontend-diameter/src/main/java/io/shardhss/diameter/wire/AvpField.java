package io.shardhss.diameter.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.value.InvalidValueException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jdiameter.api.Avp;
import org.jdiameter.api.AvpDataException;

/** One AVP. A value that does not fit its use is rejected with 5004. */
public final class AvpField {
  /** Diameter counts from 1900 (RFC 6733 §4.3.1). */
  static final long SECONDS_BEFORE_1970 = 2_208_988_800L;

  final Avp avp;

  AvpField(Avp avp) {
    this.avp = avp;
  }

  /** Stands for an AVP that is missing, or whose length is impossible (§7.5). */
  static AvpField zeroed(int code, int vendor, boolean mandatory) {
    byte[] value = Attribute.of(code, vendor).map(AvpField::leastValue).orElse(new byte[0]);
    return new AvpField(new Avps().set.addAvp(code, value, vendor, mandatory, false));
  }

  /** A group that a request must have shows its first member: decoders warn of an empty one. */
  private static byte[] leastValue(Attribute attribute) {
    return switch (attribute) {
      case USER_IDENTITY -> new Avps().add(Attribute.PUBLIC_IDENTITY, new byte[1]).encode();
      case SIP_AUTH_DATA_ITEM ->
          new Avps().add(Attribute.SIP_AUTHENTICATION_SCHEME, new byte[1]).encode();
      case REQUESTED_EUTRAN_AUTHENTICATION_INFO ->
          new Avps().add(Attribute.NUMBER_OF_REQUESTED_VECTORS, 0).encode();
      case VISITED_PLMN_ID -> new byte[3];
      case VENDOR_SPECIFIC_APPLICATION_ID -> new Avps().add(Attribute.VENDOR_ID, 0).encode();
      default -> new byte[attribute.type.shortest];
    };
  }

  public byte[] bytes() {
    try {
      return avp.getRaw();
    } catch (AvpDataException never) {
      throw new IllegalStateException(never);
    }
  }

  public String text() {
    String lenient = new String(bytes(), UTF_8);
    try {
      return lenient.indexOf('\uFFFD') < 0
          ? lenient
          : UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes())).toString();
    } catch (CharacterCodingException notText) {
      throw invalid("it is not UTF-8");
    }
  }

  public long number() {
    return Integer.toUnsignedLong(ByteBuffer.wrap(bytes()).getInt());
  }

  /** An Enumerated whose values are 0 and 1. */
  public boolean flag() {
    if (number() > 1) {
      throw invalid(number() + " is neither 0 nor 1");
    }
    return number() == 1;
  }

  /** An Enumerated, as one of the things that its values mean. */
  public <T> T choice(List<T> meanings) {
    if (number() >= meanings.size()) {
      throw invalid(number() + " is none of its values");
    }
    return meanings.get((int) number());
  }

  /** What the bits of a mask mean. Those beyond the list are passed over. */
  public static <T> List<T> bits(long mask, List<T> meanings) {
    return IntStream.range(0, meanings.size())
        .filter(bit -> (mask >> bit & 1) != 0)
        .mapToObj(meanings::get)
        .toList();
  }

  public boolean has(int bit) {
    return (number() >> bit & 1) != 0;
  }

  /** With its top bit clear, a time lies after the wrap in 2036. */
  public Instant time() {
    long seconds = number();
    return Instant.ofEpochSecond(
        (seconds < 1L << 31 ? seconds + (1L << 32) : seconds) - SECONDS_BEFORE_1970);
  }

  public Avps group() {
    return Avps.decode(bytes());
  }

  /** The text, as a value of the core. */
  public <T> T as(Function<String, T> parser) {
    return read(field -> parser.apply(field.text()));
  }

  /** The core passes on whatever a phone has sent, so what is no identity is an unknown one. */
  public <T> T user(Function<String, T> kind) {
    try {
      return kind.apply(text());
    } catch (InvalidValueException wrong) {
      throw new RejectedException(Result.USER_UNKNOWN, this + ": " + wrong.getMessage());
    }
  }

  public <T> T read(Function<AvpField, T> parser) {
    try {
      return parser.apply(this);
    } catch (InvalidValueException wrong) {
      throw invalid(wrong.getMessage());
    }
  }

  public boolean isMandatory() {
    return avp.isMandatory();
  }

  public RejectedException invalid(String why) {
    return new RejectedException(Result.INVALID_AVP_VALUE, this + ": " + why, this);
  }

  public RejectedException contradicts(AvpField other) {
    return new RejectedException(
        Result.CONTRADICTING_AVPS, this + " cannot go with " + other, this);
  }

  Optional<Attribute> attribute() {
    return Attribute.of(avp.getCode(), (int) avp.getVendorId());
  }

  @Override
  public String toString() {
    return Attribute.name(avp.getCode(), (int) avp.getVendorId());
  }
}
