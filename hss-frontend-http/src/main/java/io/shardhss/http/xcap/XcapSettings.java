package io.shardhss.http.xcap;

import io.shardhss.core.model.settings.AddressRange;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;

/**
 * Where Ut listens, and whom it serves how often.
 *
 * @param trustedProxies those that may assert who the user is
 * @param rate the requests a second that the node serves in all
 */
public record XcapSettings(
    InetSocketAddress address,
    Optional<SSLContext> tls,
    List<AddressRange> trustedProxies,
    int rate,
    int userRate) {
  boolean trusts(InetAddress source) {
    return trustedProxies.stream().anyMatch(range -> range.contains(source.getAddress()));
  }
}
