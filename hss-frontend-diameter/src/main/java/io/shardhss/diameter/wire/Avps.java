package io.shardhss.diameter.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jdiameter.api.Avp;
import org.jdiameter.api.AvpDataException;
import org.jdiameter.api.AvpSet;
import org.jdiameter.client.impl.parser.MessageParser;

/** The AVPs of a message or of a group. Reading them enforces how often each may occur. */
public final class Avps {
  static final MessageParser PARSER = new MessageParser();

  final AvpSet set;

  public Avps() {
    this(parse(new byte[0]));
  }

  Avps(AvpSet set) {
    this.set = set;
  }

  /** For bytes that have passed the {@link AvpGuard}. */
  static Avps decode(byte[] bytes) {
    return new Avps(parse(bytes));
  }

  private static AvpSet parse(byte[] bytes) {
    try {
      return PARSER.decodeAvpSet(bytes);
    } catch (IOException | AvpDataException unguarded) {
      throw new IllegalStateException(unguarded);
    }
  }

  public List<AvpField> all(Attribute attribute) {
    List<AvpField> found = List.of();
    for (int i = 0; i < set.size(); i++) {
      Avp avp = set.getAvpByIndex(i);
      if (avp.getCode() == attribute.code && avp.getVendorId() == attribute.vendor) {
        if (found.isEmpty()) {
          found = new ArrayList<>(1);
        }
        found.add(new AvpField(avp));
      }
    }
    return found;
  }

  public Optional<AvpField> find(Attribute attribute) {
    List<AvpField> found = all(attribute);
    if (found.size() > 1) {
      throw new RejectedException(
          Result.AVP_OCCURS_TOO_MANY_TIMES, attribute + " may occur only once", found.get(1));
    }
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  public AvpField one(Attribute attribute) {
    return find(attribute).orElseThrow(() -> missing(attribute));
  }

  /** At least one, and more only where {@code several} may be. */
  public List<AvpField> some(Attribute attribute, boolean several) {
    List<AvpField> found = all(attribute);
    return several && !found.isEmpty() ? found : List.of(one(attribute));
  }

  public static RejectedException missing(Attribute attribute) {
    return new RejectedException(
        Result.MISSING_AVP,
        attribute + " is missing",
        AvpField.zeroed(attribute.code, attribute.vendor, attribute.mandatory));
  }

  /** RFC 6733 §4.1. What a Proxy-Info holds is its proxy's business. */
  public void rejectUnknownMandatory() {
    for (Avp avp : set) {
      AvpField field = new AvpField(avp);
      Attribute known = field.attribute().orElse(null);
      if (known == null && field.isMandatory()) {
        throw new RejectedException(
            Result.AVP_UNSUPPORTED, field + " is mandatory, but unknown", field);
      }
      if (known != null && known.type == Attribute.Type.GROUPED && known != Attribute.PROXY_INFO) {
        field.group().rejectUnknownMandatory();
      }
    }
  }

  public Avps add(Attribute attribute, byte[] value) {
    return add(attribute, value, attribute.mandatory);
  }

  /** For an AVP whose M bit is its sender's choice. */
  public Avps add(Attribute attribute, byte[] value, boolean mandatory) {
    set.addAvp(attribute.code, value, attribute.vendor, mandatory, false);
    return this;
  }

  /** Adds an AVP in place of those that are there. */
  public Avps set(Attribute attribute, String value) {
    return remove(attribute).add(attribute, value);
  }

  public Avps remove(Attribute attribute) {
    set.removeAvp(attribute.code, attribute.vendor);
    return this;
  }

  public Avps add(Attribute attribute, String value) {
    return add(attribute, value.getBytes(UTF_8));
  }

  public Avps add(Attribute attribute, long value) {
    return add(attribute, ByteBuffer.allocate(4).putInt((int) value).array());
  }

  /** An Enumerated, from a constant whose type is declared in the order of its values. */
  @SuppressWarnings("EnumOrdinal")
  public Avps add(Attribute attribute, Enum<?> value) {
    return add(attribute, value.ordinal());
  }

  /** A mask, from constants whose type is declared in the order of its bits. */
  @SuppressWarnings("EnumOrdinal")
  public Avps addBits(Attribute attribute, Set<? extends Enum<?>> bits) {
    return add(attribute, bits.stream().mapToLong(bit -> 1L << bit.ordinal()).sum());
  }

  public Avps addUnsigned64(Attribute attribute, long value) {
    return add(attribute, ByteBuffer.allocate(8).putLong(value).array());
  }

  public Avps add(Attribute attribute, Instant value) {
    return add(attribute, value.getEpochSecond() + AvpField.SECONDS_BEFORE_1970);
  }

  public Avps add(Attribute attribute, InetAddress value) {
    return addAddress(attribute, value.getAddress());
  }

  /** The address family comes first: 1 is IPv4, 2 is IPv6. */
  public Avps addAddress(Attribute attribute, byte[] address) {
    return add(
        attribute,
        ByteBuffer.allocate(2 + address.length)
            .putShort((short) (address.length == 4 ? 1 : 2))
            .put(address)
            .array());
  }

  public Avps add(Attribute attribute, Avps group) {
    return add(attribute, group.encode());
  }

  public byte[] encode() {
    return PARSER.encodeAvpSet(set);
  }

  public Avps addAll(List<AvpField> fields) {
    fields.forEach(field -> set.addAvp(field.avp));
    return this;
  }
}
