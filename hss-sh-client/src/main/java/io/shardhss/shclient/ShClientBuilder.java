package io.shardhss.shclient;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** The settings of a client. A wrong one throws {@link IllegalArgumentException}. */
public final class ShClientBuilder {
  private static final Pattern NAME = Pattern.compile("\\w[\\w.-]{0,254}");

  /** An End-to-End id marks a repeat for this long (RFC 6733 §3). */
  private static final Duration LONGEST = Duration.ofMinutes(4);

  private final String originHost;
  private final String originRealm;
  private List<HssAddress> nodes = List.of();
  private @Nullable String destinationRealm;
  private @Nullable SSLContext tls;
  private HostResolver resolver = InetSocketAddress::new;
  private Duration timeout = Duration.ofSeconds(30);
  private Duration answerTimeout = Duration.ofSeconds(10);
  private Duration watchdog = Duration.ofSeconds(30);

  ShClientBuilder(String originHost, String originRealm) {
    this.originHost = name(originHost);
    this.originRealm = name(originRealm);
  }

  /**
   * The nodes of one HSS, or its agents or SLFs, in the order in which they are tried. Each is
   * {@code HOST:PORT} or a Diameter URI: {@code aaas://HOST} for TLS, {@code
   * aaa://HOST;transport=sctp} for SCTP. The port defaults to 3868, and to 5868 for TLS.
   */
  public ShClientBuilder nodes(String... addresses) {
    nodes = Stream.of(addresses).map(HssAddress::parse).distinct().toList();
    return this;
  }

  /** The realm of the HSS. By default it is the one that each node names as its own. */
  public ShClientBuilder destinationRealm(String realm) {
    destinationRealm = name(realm);
    return this;
  }

  /**
   * The certificate and the trusted authorities for {@code aaas://}. By default they are the JDK's.
   */
  public ShClientBuilder tls(SSLContext context) {
    tls = context;
    return this;
  }

  /** Finds the address of a node. By default DNS does. */
  public ShClientBuilder resolver(HostResolver addresses) {
    resolver = addresses;
    return this;
  }

  /** How long one call may take, with all of its attempts. The default is 30 s. */
  public ShClientBuilder timeout(Duration time) {
    timeout = bounded(time);
    return this;
  }

  /**
   * How long one node may take to connect or to answer, before the next is tried. The default is 10
   * s.
   */
  public ShClientBuilder answerTimeout(Duration time) {
    answerTimeout = bounded(time);
    return this;
  }

  /**
   * The silence after which a node is sent a watchdog. After as much again, the connection closes.
   * The default is 30 s.
   */
  public ShClientBuilder watchdog(Duration time) {
    watchdog = bounded(time);
    return this;
  }

  /**
   * Connects to the first node that takes the connection.
   *
   * @throws ShException if none does. Each is tried once.
   */
  public ShClient connect() throws ShException {
    if (nodes.isEmpty()) {
      throw new IllegalArgumentException("Name at least one node");
    }
    return ShClient.connect(
        new LocalPeer(originHost, originRealm),
        new ClientSettings(
            nodes, destinationRealm, tls, resolver, timeout, answerTimeout, watchdog));
  }

  private static String name(String text) {
    if (!NAME.matcher(text).matches()) {
      throw new IllegalArgumentException("\"" + text + "\" is not a host or realm name");
    }
    return text;
  }

  private static Duration bounded(Duration time) {
    if (time.compareTo(LONGEST) > 0 || time.toMillis() < 1) {
      throw new IllegalArgumentException("A time must be from 1 ms to 4 minutes, not " + time);
    }
    return time;
  }
}
