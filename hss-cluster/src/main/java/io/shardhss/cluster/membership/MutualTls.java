package io.shardhss.cluster.membership;

import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSession;
import org.apache.pekko.remote.artery.tcp.SSLEngineProvider;
import scala.Option;

/** A node is whoever holds a certificate from the cluster's authority. Both ends must. */
record MutualTls(SSLContext context) implements SSLEngineProvider {
  @Override
  public SSLEngine createServerSSLEngine(String host, int port) {
    SSLEngine embedded = embedded(host, port, false);
    embedded.setNeedClientAuth(true);
    return embedded;
  }

  @Override
  public SSLEngine createClientSSLEngine(String host, int port) {
    return embedded(host, port, true);
  }

  @Override
  public Option<Throwable> verifyClientSession(String host, SSLSession session) {
    return Option.empty();
  }

  @Override
  public Option<Throwable> verifyServerSession(String host, SSLSession session) {
    return Option.empty();
  }

  private SSLEngine embedded(String host, int port, boolean client) {
    SSLEngine embedded = context.createSSLEngine(host, port);
    embedded.setUseClientMode(client);
    embedded.setEnabledProtocols(new String[] {"TLSv1.3"});
    return embedded;
  }
}
