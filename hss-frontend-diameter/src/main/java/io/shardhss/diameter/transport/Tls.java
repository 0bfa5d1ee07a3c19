package io.shardhss.diameter.transport;

import static java.util.Objects.requireNonNull;

import io.netty.channel.Channel;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.Future;
import io.shardhss.core.model.identity.HostName;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/** TLS over TCP from the first byte, with a certificate on each side (RFC 6733 §13.1). */
public record Tls(SSLContext context) implements TransportChannels {
  private static final int MAX_WAITING = 1024;

  /** Strangers can ask for signatures, so those get one thread, and none that serves requests. */
  private static final Executor HANDSHAKES =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MAX_WAITING),
          new DefaultThreadFactory("handshake", true),
          (task, pool) -> {
            throw new RejectedExecutionException(MAX_WAITING + " handshakes are waiting already");
          });

  /** Ends when the handshake does, and at once where there is none. */
  public static Future<?> handshake(Channel channel) {
    SslHandler tls = channel.pipeline().get(SslHandler.class);
    return tls == null ? channel.newSucceededFuture() : tls.handshakeFuture();
  }

  @Override
  public String label() {
    return "TLS";
  }

  /** The handshake has no timer of its own: that for the CER covers it. */
  @Override
  public void accept(Channel channel) {
    SSLEngine embedded = context.createSSLEngine();
    embedded.setUseClientMode(false);
    embedded.setNeedClientAuth(true);
    install(channel, embedded, Duration.ZERO);
  }

  /** It needs the Origin-Host, which {@link RemoteEnd} then holds against the certificate. */
  @Override
  public void dial(
      Channel channel, InetSocketAddress address, @Nullable HostName host, Duration timeout) {
    SSLEngine embedded = context.createSSLEngine(requireNonNull(host).name(), address.getPort());
    embedded.setUseClientMode(true);
    install(channel, embedded, timeout);
  }

  private static void install(Channel channel, SSLEngine embedded, Duration timeout) {
    new Tcp().accept(channel);
    embedded.setEnabledProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
    SslHandler handler = new SslHandler(embedded, HANDSHAKES);
    handler.setHandshakeTimeoutMillis(timeout.toMillis());
    channel.pipeline().addLast(handler);
  }
}
