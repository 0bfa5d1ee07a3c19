package io.shardhss.diameter.transport;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.Transport;
import io.shardhss.core.model.value.Checks;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a peer listens, and how (RFC 6733 §4.3.1). */
public record DiameterUri(Peer.Endpoint endpoint, Transport transport, boolean tls) {
  private static final Pattern FORM = Pattern.compile("(?:aaa(s)?://)?([^;]*)(;.*)?");

  /** A peer's, under a name or an address. */
  public static DiameterUri of(Peer peer, String host) {
    boolean tls = peer.access().tls();
    return new DiameterUri(
        new Peer.Endpoint(
            host, peer.address() == null ? Peer.usualPort(tls) : peer.address().port()),
        requireNonNullElse(peer.transport(), Transport.TCP),
        tls);
  }

  /** Some agents leave the scheme out. */
  public static DiameterUri parse(String text) {
    Matcher parts = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    Checks.require(parts.matches(), Checks.quote(text) + " is not a Diameter URI");
    boolean tls = parts.group(1) != null;
    return new DiameterUri(
        Peer.Endpoint.parse(parts.group(2), Peer.usualPort(tls)),
        requireNonNullElse(parts.group(3), "").contains(";transport=sctp")
            ? Transport.SCTP
            : Transport.TCP,
        tls);
  }

  /** Asks for the keys only if they are needed. */
  public TransportChannels carrier(Supplier<Tls> keys) {
    if (transport == Transport.SCTP) {
      Checks.require(!tls, "TLS runs over TCP alone, not over SCTP");
      return new Sctp();
    }
    return tls ? keys.get() : new Tcp();
  }

  @Override
  public String toString() {
    return (tls ? "aaas://" : "aaa://")
        + endpoint
        + ";transport="
        + transport.name().toLowerCase(Locale.ROOT);
  }
}
