package io.shardhss.cli;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.Transport;
import io.shardhss.core.model.value.Checks;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.transport.DiameterUri;
import io.shardhss.diameter.transport.Tls;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Result;
import io.shardhss.server.config.Pem;
import io.shardhss.server.node.Demo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which HSS an Sh command talks to, as whom, and what more it says of its user. */
final class ShOptions {
  static final String LOCAL_HSS = "127.0.0.1:3868";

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
      description =
          "An HSS, an SLF or an agent; or its aaa:// or aaas:// URI. Default: "
              + LOCAL_HSS
              + ", and port 5868 with TLS.")
  private String hss = "127.0.0.1";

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

  HostName originHost(String usualHost) {
    return new HostName(requireNonNullElse(originHost, usualHost));
  }

  ShSession connect(String usualHost, Function<ShMessage, Result> listener) throws IOException {
    Map<Attribute, String> names = new EnumMap<>(Attribute.class);
    Optional.ofNullable(userName).ifPresent(name -> names.put(Attribute.USER_NAME, name));
    Optional.ofNullable(wildcardedPsi)
        .ifPresent(name -> names.put(Attribute.WILDCARDED_PUBLIC_IDENTITY, name));
    Optional.ofNullable(wildcardedImpu)
        .ifPresent(name -> names.put(Attribute.WILDCARDED_IMPU, name));
    Map<String, String> known = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    known.putAll(addresses);
    return new ShSession(
        address(),
        new ShSession.Caller(
            new Origin(originHost(usualHost), new HostName(originRealm)),
            Optional.ofNullable(destinationRealm).map(HostName::new),
            names,
            known,
            keys(),
            listener));
  }

  /** A URI says for itself, so that a plain SLF can lead to an HSS that needs the files. */
  private DiameterUri address() {
    if (hss.contains("://")) {
      Checks.require(
          !tls && !sctp, "A URI in --hss names its own transport; leave out --tls and --sctp");
      return DiameterUri.parse(hss);
    }
    boolean secure = tls || authority != null || certificate != null;
    return new DiameterUri(
        Peer.Endpoint.parse(hss, Peer.usualPort(secure)),
        sctp ? Transport.SCTP : Transport.TCP,
        secure);
  }

  /** Reading the JDK's authorities takes time, so it waits until TLS is needed. */
  private Supplier<Tls> keys() {
    Checks.require(
        (certificate == null) == (key == null), "--certificate-file and --key-file go together");
    Optional<Pem.Own> own =
        certificate == null || key == null
            ? Optional.empty()
            : Optional.of(new Pem.Own(certificate, key));
    return () -> new Tls(Pem.context(Optional.ofNullable(authority), own));
  }

  /** A notification that is owed to this server stays owed, for whoever watches under its name. */
  ShSession connect() throws IOException {
    return connect(Demo.WRITER, notification -> Result.TOO_BUSY);
  }
}
