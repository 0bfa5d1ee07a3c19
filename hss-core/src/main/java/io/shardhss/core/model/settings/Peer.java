package io.shardhss.core.model.settings;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.value.Checks;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A Diameter peer that is no application server.
 *
 * @param address where it listens, if this side is to dial it or to send servers there
 * @param realm that of an HSS, where it is not this node's, or of an MME behind a relay
 * @param transport that of its address; TCP where it is left out
 * @param plmns the visited networks for which it may speak on S6a and SWx; absent for any
 */
public record Peer(
    PeerRole role,
    @Nullable Endpoint address,
    @Nullable HostName realm,
    @Nullable Transport transport,
    ConnectionPolicy access,
    @Nullable List<Plmn> plmns) {
  /** A host name or IP address, and a port. */
  public record Endpoint(String host, int port) {
    private static final Pattern FORM =
        Pattern.compile("(\\[[0-9a-fA-F:.]{2,45}]|[\\w.-]{1,255})(?::([0-9]{1,5}))?");

    /** {@code HOST:PORT}. The port may be left out where there is a usual one. */
    public static Endpoint parse(String text, int usualPort) {
      Matcher parts = FORM.matcher(text.strip());
      int port =
          !parts.matches()
              ? 0
              : parts.group(2) == null ? usualPort : Integer.parseInt(parts.group(2));
      Checks.require(port >= 1 && port <= 65535, Checks.quote(text) + " is not HOST:PORT");
      return new Endpoint(parts.group(1), port);
    }

    @Override
    public String toString() {
      return host + ":" + port;
    }
  }

  public static final int USUAL_PORT = 3868;
  public static final int USUAL_TLS_PORT = 5868;
  private static final int MAX_PLMNS = 256;

  public Peer {
    // A stored record may lack it.
    access = requireNonNullElse(access, ConnectionPolicy.ANY);
    Checks.require(
        realm == null || role == PeerRole.HSS || role == PeerRole.MME,
        "only a peer with the role hss or mme has a realm");
    Checks.require(
        plmns == null || role == PeerRole.MME || role == PeerRole.AAA || role == PeerRole.RELAY,
        "only a peer with the role mme, aaa or relay has plmns");
    plmns = plmns == null ? null : Checks.atMost(MAX_PLMNS, "plmns", plmns);
    Checks.require(
        transport == null || address != null, "only a peer with an address has a transport");
    Checks.require(
        transport != Transport.SCTP || !access.tls(), "tls needs the transport tcp, not sctp");
  }

  public Peer(PeerRole role, @Nullable Endpoint address, @Nullable HostName realm) {
    this(role, address, realm, null, ConnectionPolicy.ANY);
  }

  public Peer(
      PeerRole role,
      @Nullable Endpoint address,
      @Nullable HostName realm,
      @Nullable Transport transport,
      ConnectionPolicy access) {
    this(role, address, realm, transport, access, null);
  }

  public static int usualPort(boolean tls) {
    return tls ? USUAL_TLS_PORT : USUAL_PORT;
  }
}
