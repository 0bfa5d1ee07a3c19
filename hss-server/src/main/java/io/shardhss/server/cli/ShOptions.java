package io.shardhss.server.cli;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.identity.HostName;
import io.shardhss.core.settings.Peer;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Result;
import io.shardhss.server.node.Demo;
import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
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
      description = "An HSS, an SLF or an agent. Default: " + LOCAL_HSS + ".")
  private String hss = LOCAL_HSS;

  @Option(
      names = "--resolve",
      paramLabel = "NAME=ADDRESS",
      description = "Where to find an HSS that a redirect names and DNS does not know; repeats.")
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
        Peer.Endpoint.parse(hss, Peer.USUAL_PORT),
        new ShSession.Caller(
            new Origin(originHost(usualHost), new HostName(originRealm)),
            Optional.ofNullable(destinationRealm).map(HostName::new),
            names,
            known,
            listener));
  }

  /** A notification that is owed to this server stays owed, for whoever watches under its name. */
  ShSession connect() throws IOException {
    return connect(Demo.WRITER, notification -> Result.TOO_BUSY);
  }
}
