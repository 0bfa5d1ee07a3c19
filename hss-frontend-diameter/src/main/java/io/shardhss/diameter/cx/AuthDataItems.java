package io.shardhss.diameter.cx;

import io.netty.util.NetUtil;
import io.shardhss.core.model.authentication.AuthVector;
import io.shardhss.core.model.authentication.SipAuthData;
import io.shardhss.core.model.network.IpBinding;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** Reads and writes SIP-Auth-Data-Item (TS 29.229 §6.3.13), which SWx and Zh take over from Cx. */
public final class AuthDataItems {
  private static final HexFormat HEX = HexFormat.of();

  private AuthDataItems() {}

  /** The SIP-Number-Auth-Items of a request. */
  public static long count(Avps request) {
    AvpField count = request.one(Attribute.SIP_NUMBER_AUTH_ITEMS);
    if (count.number() == 0) {
      throw count.invalid("it must be 1 or more");
    }
    return count.number();
  }

  /** The RAND and the AUTS in hex, where there was a synchronisation failure. */
  public static Optional<String> resync(Avps holder) {
    return CxIdentities.given(holder, Attribute.SIP_AUTHORIZATION)
        .map(field -> HEX.formatHex(field.bytes()));
  }

  /** Adds the items and their count. Vectors are numbered, since their order matters. */
  public static void addAll(Avps answer, String scheme, List<? extends SipAuthData> challenges) {
    answer.add(Attribute.SIP_NUMBER_AUTH_ITEMS, challenges.size());
    int number = 0;
    for (SipAuthData challenge : challenges) {
      Avps item =
          challenge instanceof SipAuthData.Aka
              ? new Avps().add(Attribute.SIP_ITEM_NUMBER, ++number)
              : new Avps();
      add(item.add(Attribute.SIP_AUTHENTICATION_SCHEME, scheme), challenge);
      answer.add(Attribute.SIP_AUTH_DATA_ITEM, item);
    }
  }

  public static void addOne(Avps message, String scheme, SipAuthData challenge) {
    Avps item = new Avps().add(Attribute.SIP_AUTHENTICATION_SCHEME, scheme);
    add(item, challenge);
    message.add(Attribute.SIP_AUTH_DATA_ITEM, item);
  }

  private static void add(Avps item, SipAuthData challenge) {
    if (challenge instanceof SipAuthData.Aka aka) {
      AuthVector vector = aka.vector();
      item.add(Attribute.SIP_AUTHENTICATE, HEX.parseHex(vector.rand() + vector.autn()))
          .add(Attribute.SIP_AUTHORIZATION, HEX.parseHex(vector.xres()))
          .add(Attribute.CONFIDENTIALITY_KEY, HEX.parseHex(vector.ck()))
          .add(Attribute.INTEGRITY_KEY, HEX.parseHex(vector.ik()));
    } else if (challenge instanceof SipAuthData.Hashed hashed) {
      item.add(
          Attribute.SIP_DIGEST_AUTHENTICATE,
          new Avps()
              .add(Attribute.DIGEST_REALM, hashed.realm())
              .add(Attribute.DIGEST_ALGORITHM, "MD5")
              .add(Attribute.DIGEST_QOP, "auth")
              .add(Attribute.DIGEST_HA1, hashed.ha1()));
    } else if (challenge instanceof SipAuthData.Clear clear) {
      item.add(Attribute.SIP_AUTHENTICATE, HEX.parseHex(clear.nonce()))
          .add(Attribute.SIP_AUTHORIZATION, clear.password());
    } else if (challenge instanceof SipAuthData.Line line) {
      item.add(Attribute.LINE_IDENTIFIER, line.identifier());
    } else {
      add(item, ((SipAuthData.Address) challenge).binding());
    }
  }

  /** A prefix is a reserved octet, its length, and its octets (RFC 3162 §2.3). */
  private static void add(Avps item, IpBinding binding) {
    if (binding.ipv4Address() != null) {
      item.add(
          Attribute.FRAMED_IP_ADDRESS,
          NetUtil.createByteArrayFromIpAddressString(binding.ipv4Address()));
    }
    if (binding.ipv6Prefix() != null) {
      String[] parts = binding.ipv6Prefix().split("/", -1);
      byte[] prefix = NetUtil.createByteArrayFromIpAddressString(parts[0]);
      item.add(
          Attribute.FRAMED_IPV6_PREFIX,
          ByteBuffer.allocate(2 + prefix.length)
              .putShort(Short.parseShort(parts[1]))
              .put(prefix)
              .array());
      if (binding.ipv6InterfaceIdentifier() != null) {
        item.add(
            Attribute.FRAMED_INTERFACE_ID,
            Arrays.copyOfRange(
                NetUtil.createByteArrayFromIpAddressString(binding.ipv6InterfaceIdentifier()),
                8,
                16));
      }
    }
  }
}
