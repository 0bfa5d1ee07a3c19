package io.shardhss.shclient;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** TCP, plain or with TLS from the first byte (RFC 6733 §13.1). */
final class TcpConnection implements TransportConnection {
  private final Socket plain = new Socket();
  private final String host;
  private final @Nullable SSLContext tls;
  private volatile Socket socket = plain;

  /** With {@code tls}, the peer's certificate must be for {@code host}, as in HTTPS. */
  TcpConnection(String host, @Nullable SSLContext tls) {
    this.host = host;
    this.tls = tls;
  }

  @Override
  public void connect(InetSocketAddress address) throws IOException {
    plain.setTcpNoDelay(true);
    plain.connect(address);
    if (tls != null) {
      SSLSocket secure =
          (SSLSocket) tls.getSocketFactory().createSocket(plain, host, address.getPort(), true);
      SSLParameters parameters = secure.getSSLParameters();
      parameters.setProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      secure.setSSLParameters(parameters);
      secure.startHandshake();
      socket = secure;
    }
  }

  @Override
  public List<InetAddress> localAddresses() {
    return List.of(plain.getLocalAddress());
  }

  @Override
  public InputStream input() throws IOException {
    return socket.getInputStream();
  }

  @Override
  public void write(byte[] message) throws IOException {
    socket.getOutputStream().write(message);
  }

  /** Closing the TLS socket would wait for a write that is stuck. */
  @Override
  public void close() throws IOException {
    plain.close();
  }
}
