package io.shardhss.cli;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.Transport;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.diameter.transport.DiameterUri;
import io.shardhss.server.config.Pem;
import io.shardhss.server.node.Demo;
import io.shardhss.shclient.ShClient;
import io.shardhss.shclient.ShClientBuilder;
import io.shardhss.shclient.ShException;
import io.shardhss.shclient.UserIdentity;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which HSS an Sh command talks to, as whom, and what more it says of its user. */
final class ShOptions {
  static final String LOCAL_HSS = "127.0.0.1:3868";

  private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(15);

  @Option(
      names = "--user-name",
      paramLabel = "NAME",
      description = "One of the user's private identities, or its IMSI.")
  private @Nullable String userName;

  @Option(
      names = "--wildcarded-psi",
      paramLabel = "URI",
      description = "The wildcard that stands for a service.")
  private @Nullable String wildcardedPsi;

  @Option(
      names = "--wildcarded-impu",
      paramLabel = "URI",
      description = "The wildcard that stands for a user.")
  private @Nullable String wildcardedImpu;

  @Option(
      names = "--hss",
      paramLabel = "HOST:PORT",
      split = ",",
      description =
          "An HSS, an SLF or an agent; or its aaa:// or aaas:// URI. Of several nodes, any that"
              + " answers is used. Default: "
              + LOCAL_HSS
              + ", and port 5868 with TLS.")
  private List<String> nodes = new ArrayList<>();

  @Option(names = "--tls", description = "Uses TLS, as each of the three files does.")
  private boolean tls;

  @Option(
      names = "--ca-file",
      paramLabel = "FILE",
      description = "The authority of the HSS, in PEM. Default: the JDK's.")
  private @Nullable Path authority;

  @Option(
      names = "--certificate-file",
      paramLabel = "FILE",
      description = "A certificate for the --origin-host, in PEM.")
  private @Nullable Path certificate;

  @Option(
      names = "--key-file",
      paramLabel = "FILE",
      description = "Its key: PEM, unencrypted PKCS #8.")
  private @Nullable Path key;

  @Option(names = "--sctp", description = "Uses SCTP in place of TCP.")
  private boolean sctp;

  @Option(
      names = "--resolve",
      paramLabel = "NAME=ADDRESS",
      description = "Where to find an HSS whose name DNS does not know; repeats.")
  private Map<String, String> addresses = new HashMap<>();

  @Option(
      names = "--origin-host",
      paramLabel = "NAME",
      description =
          "The application server to be. Default: "
              + Demo.WRITER
              + ", and "
              + Demo.WATCHER
              + " for watch.")
  private @Nullable String originHost;

  @Option(names = "--origin-realm", paramLabel = "NAME", description = "Default: ims.test.")
  private String originRealm = "ims.test";

  @Option(
      names = "--destination-realm",
      paramLabel = "NAME",
      description = "Default: the realm of the HSS.")
  private @Nullable String destinationRealm;

  private volatile boolean anyHostKnown;

  HostName originHost(String usualHost) {
    return new HostName(requireNonNullElse(originHost, usualHost));
  }

  UserIdentity user(String name) {
    return usage(() -> new UserIdentity(name, userName, wildcardedPsi, wildcardedImpu));
  }

  ShClient connect(String usualHost) throws ShException {
    ShClientBuilder client =
        ShClient.builder(originHost(usualHost).name(), new HostName(originRealm).name())
            .answerTimeout(ANSWER_TIMEOUT)
            .resolver(this::resolve);
    usage(
        () ->
            client.nodes(
                (nodes.isEmpty() ? Stream.of("127.0.0.1") : nodes.stream())
                    .map(this::uri)
                    .toArray(String[]::new)));
    Optional.ofNullable(destinationRealm)
        .ifPresent(realm -> client.destinationRealm(new HostName(realm).name()));
    Checks.require(
        (certificate == null) == (key == null), "--certificate-file and --key-file go together");
    if (hasTlsFiles()) {
      Optional<Pem.Own> own =
          certificate == null || key == null
              ? Optional.empty()
              : Optional.of(new Pem.Own(certificate, key));
      client.tls(Pem.context(Optional.ofNullable(authority), own));
    }
    try {
      return client.connect();
    } catch (ShException failure) {
      Checks.require(anyHostKnown, String.valueOf(failure.getMessage()));
      throw failure;
    }
  }

  /** A URI says for itself, so that a plain SLF can lead to an HSS that needs the files. */
  private String uri(String node) {
    if (node.contains("://")) {
      Checks.require(
          !tls && !sctp, "A URI in --hss names its own transport; leave out --tls and --sctp");
      return node;
    }
    boolean secure = tls || hasTlsFiles();
    Peer.Endpoint endpoint = Peer.Endpoint.parse(node, Peer.usualPort(secure));
    return new DiameterUri(endpoint, sctp ? Transport.SCTP : Transport.TCP, secure).toString();
  }

  private boolean hasTlsFiles() {
    return authority != null || certificate != null;
  }

  private InetSocketAddress resolve(String host, int port) throws UnknownHostException {
    Optional<String> given =
        addresses.entrySet().stream()
            .filter(entry -> entry.getKey().equalsIgnoreCase(host))
            .map(Map.Entry::getValue)
            .findFirst();
    try {
      InetSocketAddress found =
          Addresses.resolve(
              given
                  .map(address -> Addresses.parse(address, port))
                  .orElseGet(() -> InetSocketAddress.createUnresolved(host, port)));
      anyHostKnown = true;
      return found;
    } catch (InvalidValueException unknown) {
      throw new UnknownHostException(
          unknown.getMessage() + (given.isEmpty() ? " (give --resolve " + host + "=ADDRESS)" : ""));
    }
  }

  /** An argument that the library refuses is wrong usage. */
  private static <T> T usage(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException wrong) {
      throw new InvalidValueException(String.valueOf(wrong.getMessage()));
    }
  }
}
