package io.shardhss.diameter.peer;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.channel.Channel;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Realms;
import io.shardhss.diameter.transport.ConnectionAddresses;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.security.SecureRandom;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One end of Diameter, and what it puts into every message that it sends. */
public final class Origin {
  private static final int NO_STATE_MAINTAINED = 1;

  private final HostName host;
  private final HostName realm;
  private final Realms realms;

  /** The two numbers of a Session-Id (RFC 6733 §8.8). */
  private final AtomicLong sessions;

  public Origin(HostName host, HostName realm) {
    this(host, new Realms(List.of(realm)));
  }

  public Origin(HostName host, Realms realms) {
    this(host, realms.own(), realms, new AtomicLong(new SecureRandom().nextLong()));
  }

  private Origin(HostName host, HostName realm, Realms realms, AtomicLong sessions) {
    this.host = host;
    this.realm = realm;
    this.realms = realms;
    this.sessions = sessions;
  }

  /** The same end in another realm. It stays in its own where that one is not served. */
  public Origin in(@Nullable HostName other) {
    return other == null || other.equals(realm) || !realms.all().contains(other)
        ? this
        : new Origin(host, other, realms, sessions);
  }

  /** The same end in the realm that a request addresses. A CER addresses its sender's own. */
  public Origin addressedBy(Packet request) {
    if (realms.all().size() == 1) {
      return this;
    }
    Attribute naming =
        request.application() == CommandCode.BASE
            ? Attribute.ORIGIN_REALM
            : Attribute.DESTINATION_REALM;
    return request.avps().all(naming).stream()
        .findFirst()
        .map(name -> in(realms.named(new String(name.bytes(), UTF_8))))
        .orElse(this);
  }

  public Realms realms() {
    return realms;
  }

  public HostName host() {
    return host;
  }

  public HostName realm() {
    return realm;
  }

  public Packet request(CommandCode command) {
    Packet request = Packet.request(command);
    if (request.application() != CommandCode.BASE) {
      long session = sessions.incrementAndGet();
      request
          .avps()
          .add(Attribute.SESSION_ID, host + ";" + (session >>> 32) + ";" + (session & 0xFFFFFFFFL));
      addApplication(request);
    }
    sign(request);
    return request;
  }

  /** A request to this end's own realm. */
  public Packet requestInRealm(CommandCode command) {
    Packet request = request(command);
    request.avps().add(Attribute.DESTINATION_REALM, realm.name());
    return request;
  }

  public Packet answer(Packet request, Result result) {
    return answer(request, result, avps -> {});
  }

  /** RFC 6733 §6.2, and §7.2 for a protocol error. */
  public Packet answer(Packet request, Result result, Consumer<Avps> body) {
    Packet answer = request.answer(result.isProtocolError());
    Avps avps = answer.avps();
    List<AvpField> sessionIds = request.avps().all(Attribute.SESSION_ID);
    avps.addAll(sessionIds.subList(0, Math.min(1, sessionIds.size())));
    if (request.application() != CommandCode.BASE && !result.isProtocolError()) {
      addApplication(answer);
    }
    result.on(request.application()).addTo(avps);
    addressedBy(request).sign(answer);
    body.accept(avps);
    avps.addAll(request.avps().all(Attribute.PROXY_INFO));
    return answer;
  }

  public Packet refusal(Packet request, RejectedException fault) {
    return answer(request, fault.result(), fault::addTo);
  }

  /** Adds what a CER and a CEA say about their sender (RFC 6733 §5.3, TS 29.229 §5.6). */
  public static Packet introduce(Packet message, Channel channel, List<Long> applications) {
    ConnectionAddresses.local(channel)
        .forEach(address -> message.avps().add(Attribute.HOST_IP_ADDRESS, address));
    message
        .avps()
        .add(Attribute.VENDOR_ID, 0)
        .add(Attribute.PRODUCT_NAME, "ShardHSS")
        .add(Attribute.SUPPORTED_VENDOR_ID, Attribute.TGPP);
    if (applications.contains(CommandCode.CX)) {
      message.avps().add(Attribute.SUPPORTED_VENDOR_ID, Attribute.ETSI);
    }
    applications.forEach(
        id -> message.avps().add(Attribute.VENDOR_SPECIFIC_APPLICATION_ID, application(id)));
    return message;
  }

  private static void addApplication(Packet message) {
    message
        .avps()
        .add(Attribute.VENDOR_SPECIFIC_APPLICATION_ID, application(message.application()))
        .add(Attribute.AUTH_SESSION_STATE, NO_STATE_MAINTAINED);
  }

  private static Avps application(long id) {
    return new Avps()
        .add(Attribute.VENDOR_ID, Attribute.TGPP)
        .add(Attribute.AUTH_APPLICATION_ID, id);
  }

  private void sign(Packet message) {
    message
        .avps()
        .add(Attribute.ORIGIN_HOST, host.name())
        .add(Attribute.ORIGIN_REALM, realm.name());
  }
}
