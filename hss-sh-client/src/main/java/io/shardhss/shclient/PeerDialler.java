package io.shardhss.shclient;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.NoRouteToHostException;
import java.net.UnknownHostException;
import java.security.NoSuchAlgorithmException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateExpiredException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;

/** Opens connections, and exchanges capabilities (RFC 6733 §5.3). */
record PeerDialler(
    ClientSettings settings, LocalPeer local, WatchTable watches, ScheduledExecutorService timers) {
  /** An open connection, and what its peer has said of itself. */
  record OpenPeer(PeerConnection connection, String host, String realm, String product) {}

  /** The message of a failure is a sentence that names the node. */
  OpenPeer dial(HssAddress node, Deadline deadline) throws IOException, InterruptedException {
    InetSocketAddress address = settings.resolver().resolve(node.host(), node.port());
    if (address.isUnresolved()) {
      throw new UnknownHostException("The host \"" + node.host() + "\" is not known");
    }
    TransportConnection transport =
        node.sctp()
            ? new SctpAssociation()
            : new TcpConnection(node.host(), node.tls() ? tls() : null);
    PeerConnection connection = new PeerConnection(transport, local, watches::notified);
    Future<?> limit =
        timers.schedule(
            () -> connection.close(new IOException("it has not answered in time")),
            deadline.nanosLeft(),
            NANOSECONDS);
    boolean open = false;
    try {
      OpenPeer peer = greet(node, address, transport, connection, deadline);
      open = true;
      connection.startWatchdog(settings.watchdog(), timers);
      connection.closed().thenRun(watches::disconnected);
      return peer;
    } finally {
      limit.cancel(false);
      if (!open) {
        connection.close(new IOException("it was never open"));
      }
    }
  }

  private OpenPeer greet(
      HssAddress node,
      InetSocketAddress address,
      TransportConnection transport,
      PeerConnection connection,
      Deadline deadline)
      throws IOException, InterruptedException {
    String refusal;
    try {
      transport.connect(address);
      connection.start();
      DiameterMessage answer =
          connection.ask(local.capabilities(transport.localAddresses()), deadline);
      if (answer.result().isSuccess()) {
        return new OpenPeer(
            connection,
            answer.one(AvpCode.ORIGIN_HOST).text(),
            answer.one(AvpCode.ORIGIN_REALM).text(),
            answer.find(AvpCode.PRODUCT_NAME).map(Avp::text).orElse(""));
      }
      refusal = answer.explanation();
    } catch (ConnectException | NoRouteToHostException unreachable) {
      throw new IOException(
          "No peer can be reached at " + node + ": " + unreachable.getMessage(), unreachable);
    } catch (IOException failure) {
      throw new IOException(
          "The peer at " + node + " " + explain(node, connection.closed().getNow(failure)),
          failure);
    }
    throw new IOException("The peer at " + node + " answered " + refusal);
  }

  private SSLContext tls() throws IOException {
    try {
      return settings.tls() == null ? SSLContext.getDefault() : settings.tls();
    } catch (NoSuchAlgorithmException broken) {
      throw new IOException("The JDK's settings for TLS cannot be read", broken);
    }
  }

  /** Under TLS 1.3, a peer refuses this side's certificate only after the handshake. */
  private static String explain(HssAddress node, IOException failure) {
    List<Throwable> causes =
        Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause).toList();
    Predicate<Class<?>> caused = kind -> causes.stream().anyMatch(kind::isInstance);
    if (caused.test(CertificateExpiredException.class)) {
      return "fails in TLS: its certificate has expired";
    }
    if (caused.test(CertPathBuilderException.class)
        || caused.test(CertPathValidatorException.class)) {
      return "fails in TLS: its certificate is not from a trusted authority";
    }
    if (caused.test(SSLHandshakeException.class) && !caused.test(EOFException.class)) {
      return "fails in TLS: "
          + String.valueOf(failure.getMessage())
              .replace("Received fatal alert:", "it has refused this side with the alert");
    }
    return "does not answer in Diameter"
        + (node.tls() ? " over TLS, or does not take this side's certificate: " : ": ")
        + failure.getMessage();
  }
}
