package io.shardhss.diameter.transport;

import io.netty.channel.Channel;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.NetUtil;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.ConnectionPolicy;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.net.InetAddress;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLPeerUnverifiedException;

/**
 * What the transport knows of the other end, whatever that says of itself.
 *
 * @param certified absent without TLS
 */
public record RemoteEnd(List<InetAddress> addresses, Optional<CertifiedNames> certified) {
  /** Of a channel whose handshake, if any, is done. */
  public static RemoteEnd of(Channel channel) {
    return new RemoteEnd(
        ConnectionAddresses.remote(channel),
        Optional.ofNullable(channel.pipeline().get(SslHandler.class)).map(RemoteEnd::certified));
  }

  public boolean usesTls() {
    return certified.isPresent();
  }

  /** Why this cannot be the host, if it cannot. */
  public Optional<RejectedException> objection(HostName host, ConnectionPolicy access) {
    if (access.tls() && !usesTls()) {
      return Optional.of(new RejectedException(Result.NO_COMMON_SECURITY, host + " must use TLS"));
    }
    return certified
        .flatMap(names -> names.objection(host))
        .or(() -> stray(access).map(from -> from + " is not among the allowedAddresses of " + host))
        .map(why -> new RejectedException(Result.UNKNOWN_PEER, why));
  }

  /** An SCTP peer lists its addresses itself, and could add an allowed one. So all must be. */
  private Optional<String> stray(ConnectionPolicy access) {
    if (addresses.isEmpty() && !access.addresses().isEmpty()) {
      return Optional.of("an unknown address");
    }
    return addresses.stream()
        .filter(address -> !access.allows(address.getAddress()))
        .findFirst()
        .map(NetUtil::toAddressString);
  }

  private static CertifiedNames certified(SslHandler tls) {
    try {
      return CertifiedNames.of(
          (X509Certificate) tls.engine().getSession().getPeerCertificates()[0]);
    } catch (SSLPeerUnverifiedException none) {
      return new CertifiedNames(List.of());
    }
  }
}
