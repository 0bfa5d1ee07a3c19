package io.shardhss.shclient;

import java.net.InetAddress;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The application server as a Diameter node, with what it puts into every message. */
final class LocalPeer {
  private static final int NO_STATE_MAINTAINED = 1;
  private static final Avp SH_APPLICATION =
      Avp.group(
          AvpCode.VENDOR_SPECIFIC_APPLICATION_ID,
          Avp.of(AvpCode.VENDOR_ID, AvpCode.TGPP),
          Avp.of(AvpCode.AUTH_APPLICATION_ID, DiameterMessage.SH));

  private final String host;
  private final String realm;

  /** It starts at random, so that neither a restart nor a second process repeats an id. */
  private final AtomicLong ids = new AtomicLong(new SecureRandom().nextLong());

  LocalPeer(String host, String realm) {
    this.host = host;
    this.realm = realm;
  }

  /** RFC 6733 §5.3.1, and TS 29.229 §5.6. */
  DiameterMessage capabilities(List<InetAddress> addresses) {
    List<Avp> avps = new ArrayList<>();
    addresses.forEach(address -> avps.add(Avp.of(AvpCode.HOST_IP_ADDRESS, address)));
    avps.add(Avp.of(AvpCode.VENDOR_ID, 0));
    avps.add(Avp.of(AvpCode.PRODUCT_NAME, "hss-sh-client"));
    avps.add(Avp.of(AvpCode.SUPPORTED_VENDOR_ID, AvpCode.TGPP));
    avps.add(SH_APPLICATION);
    return baseRequest(DiameterMessage.CAPABILITIES_EXCHANGE, avps);
  }

  DiameterMessage baseRequest(int command, List<Avp> body) {
    int id = (int) ids.incrementAndGet();
    return new DiameterMessage(
            DiameterMessage.REQUEST, command, DiameterMessage.BASE, 0, id, origin())
        .with(0, body);
  }

  /** A request with a Session-Id and an End-to-End id of its own, and as yet no destination. */
  DiameterMessage shRequest(int command, List<Avp> body) {
    long id = ids.incrementAndGet();
    List<Avp> avps = new ArrayList<>();
    avps.add(Avp.of(AvpCode.SESSION_ID, host + ";" + (id >>> 32) + ";" + (id & 0xFFFFFFFFL)));
    avps.addAll(shApplication());
    avps.addAll(origin());
    avps.addAll(body);
    int flags = DiameterMessage.REQUEST | DiameterMessage.PROXIABLE;
    return new DiameterMessage(flags, command, DiameterMessage.SH, 0, (int) id, avps);
  }

  /** RFC 6733 §6.2, and §7.2 for a protocol error. */
  DiameterMessage answer(DiameterMessage request, ResultCode result) {
    boolean error = result.code() / 1000 == 3;
    List<Avp> avps = new ArrayList<>(request.all(AvpCode.SESSION_ID));
    if (request.application() == DiameterMessage.SH && !error) {
      avps.addAll(shApplication());
    }
    avps.add(
        result.experimental()
            ? Avp.group(
                AvpCode.EXPERIMENTAL_RESULT,
                Avp.of(AvpCode.VENDOR_ID, AvpCode.TGPP),
                Avp.of(AvpCode.EXPERIMENTAL_RESULT_CODE, result.code()))
            : Avp.of(AvpCode.RESULT_CODE, result.code()));
    avps.addAll(origin());
    avps.addAll(request.all(AvpCode.PROXY_INFO));
    int flags = (request.flags() & DiameterMessage.PROXIABLE) | (error ? DiameterMessage.ERROR : 0);
    return new DiameterMessage(
        flags,
        request.command(),
        request.application(),
        request.hopByHop(),
        request.endToEnd(),
        avps);
  }

  private List<Avp> origin() {
    return List.of(Avp.of(AvpCode.ORIGIN_HOST, host), Avp.of(AvpCode.ORIGIN_REALM, realm));
  }

  private static List<Avp> shApplication() {
    return List.of(SH_APPLICATION, Avp.of(AvpCode.AUTH_SESSION_STATE, NO_STATE_MAINTAINED));
  }
}
