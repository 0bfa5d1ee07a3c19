package io.shardhss.cluster.store;

import com.datastax.oss.driver.api.core.metadata.EndPoint;
import com.datastax.oss.driver.api.core.ssl.SslEngineFactory;
import java.net.InetSocketAddress;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;

/**
 * TLS towards Cassandra. The driver's own would expect the name that reverse DNS gives.
 *
 * @param verifyHost whether a certificate must name the host or address that was dialled
 */
public record StoreTls(SSLContext context, boolean verifyHost) implements SslEngineFactory {
  @Override
  public SSLEngine newSslEngine(EndPoint node) {
    InetSocketAddress address = (InetSocketAddress) node.resolve();
    SSLEngine embedded = context.createSSLEngine(address.getHostString(), address.getPort());
    embedded.setUseClientMode(true);
    SSLParameters parameters = embedded.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm(verifyHost ? "HTTPS" : null);
    embedded.setSSLParameters(parameters);
    return embedded;
  }

  @Override
  public void close() {}
}
