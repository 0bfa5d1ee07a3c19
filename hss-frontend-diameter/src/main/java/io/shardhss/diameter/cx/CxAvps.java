package io.shardhss.diameter.cx;

import io.netty.util.NetUtil;
import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.model.authentication.Milenage;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.network.IpBinding;
import io.shardhss.core.model.profile.Charging;
import io.shardhss.core.model.profile.Entitlement;
import io.shardhss.core.procedure.cx.Authenticator;
import io.shardhss.core.procedure.cx.IcscfAnswer;
import io.shardhss.core.procedure.cx.ServerAssignmentAnswer;
import io.shardhss.core.procedure.cx.SipAuthData;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.Framer;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import io.shardhss.diameter.xml.UserProfileXml;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Writes the values of Cx (TS 29.229 §6.3). */
public final class CxAvps {
  private static final HexFormat HEX = HexFormat.of();

  /** Leaves room for the other AVPs in a message that a peer like ourselves would take. */
  private static final int MAX_DOCUMENT = Framer.MAX_MESSAGE - (96 << 10);

  private CxAvps() {}

  /** Fills a PPR or an RTR. */
  public static void add(Avps request, Notification notification) {
    add(request, Attribute.USER_NAME, notification.subscription().user());
    if (notification.news() instanceof Datum.Deregistered news) {
      news.identities().forEach(uri -> add(request, Attribute.PUBLIC_IDENTITY, uri));
      Avps reason = new Avps().add(Attribute.REASON_CODE, news.dismissal().cause());
      add(reason, Attribute.REASON_INFO, news.dismissal().text());
      request.add(Attribute.DEREGISTRATION_REASON, reason);
    } else {
      add(request, (Datum.UserProfile) notification.news());
    }
  }

  private static void add(Avps message, Datum.UserProfile profile) {
    byte[] document = UserProfileXml.of(profile);
    if (document.length > MAX_DOCUMENT) {
      throw new RejectedException(
          Result.UNABLE_TO_COMPLY, "the user profile is larger than " + MAX_DOCUMENT + " bytes");
    }
    message.add(Attribute.CX_USER_DATA, document);
    Charging charging = profile.charging();
    if (charging != null) {
      Avps names = new Avps();
      add(names, Attribute.PRIMARY_EVENT_CHARGING_FUNCTION_NAME, charging.primaryOnline());
      add(names, Attribute.SECONDARY_EVENT_CHARGING_FUNCTION_NAME, charging.secondaryOnline());
      add(names, Attribute.PRIMARY_CHARGING_COLLECTION_FUNCTION_NAME, charging.primaryOffline());
      add(
          names,
          Attribute.SECONDARY_CHARGING_COLLECTION_FUNCTION_NAME,
          charging.secondaryOffline());
      message.add(Attribute.CHARGING_INFORMATION, names);
    }
  }

  static void add(Avps message, IcscfAnswer icscfAnswer) {
    add(message, Attribute.SERVER_NAME, icscfAnswer.server());
    Entitlement wanted = icscfAnswer.capabilities();
    if (wanted != null) {
      Avps capabilities = new Avps();
      wanted
          .mandatoryCapabilities()
          .forEach(number -> capabilities.add(Attribute.MANDATORY_CAPABILITY, number));
      wanted
          .optionalCapabilities()
          .forEach(number -> capabilities.add(Attribute.OPTIONAL_CAPABILITY, number));
      wanted.preferredScscfs().forEach(name -> add(capabilities, Attribute.SERVER_NAME, name));
      message.add(Attribute.SERVER_CAPABILITIES, capabilities);
    }
    add(message, Attribute.WILDCARDED_PUBLIC_IDENTITY, icscfAnswer.wildcard());
    if (icscfAnswer.finding() == IcscfAnswer.Finding.DIRECT_ROUTE) {
      message.add(Attribute.LIA_FLAGS, 1);
    }
  }

  static void add(Avps message, ServerAssignmentAnswer assignment) {
    add(message, Attribute.USER_NAME, assignment.owner());
    if (assignment.profile() != null) {
      add(message, assignment.profile());
    }
    if (!assignment.associated().isEmpty()) {
      Avps owners = new Avps();
      assignment.associated().forEach(owner -> add(owners, Attribute.USER_NAME, owner));
      message.add(Attribute.ASSOCIATED_IDENTITIES, owners);
    }
    add(message, Attribute.SERVER_NAME, assignment.server());
    add(message, Attribute.WILDCARDED_PUBLIC_IDENTITY, assignment.wildcard());
  }

  static void add(Avps message, Authenticator.Granted granted) {
    message.add(Attribute.SIP_NUMBER_AUTH_ITEMS, granted.challenges().size());
    int number = 0;
    for (SipAuthData challenge : granted.challenges()) {
      Avps item =
          new Avps()
              .add(Attribute.SIP_ITEM_NUMBER, ++number)
              .add(Attribute.SIP_AUTHENTICATION_SCHEME, granted.scheme());
      add(item, challenge);
      message.add(Attribute.SIP_AUTH_DATA_ITEM, item);
    }
  }

  /** Adds a value's text, unless there is no value. */
  static void add(Avps message, Attribute attribute, @Nullable Object value) {
    if (value != null) {
      message.add(attribute, value.toString());
    }
  }

  private static void add(Avps item, SipAuthData challenge) {
    if (challenge instanceof SipAuthData.Aka aka) {
      Milenage.Vector vector = aka.vector();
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
    }
  }
}
