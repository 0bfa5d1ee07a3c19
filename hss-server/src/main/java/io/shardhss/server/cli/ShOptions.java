package io.shardhss.server.cli;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.identity.HostName;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.sh.ShClient;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.sh.ShRequests;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.server.node.Demo;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which HSS an Sh command talks to, and as whom. */
final class ShOptions {
  static final String LOCAL_HSS = "127.0.0.1:3868";
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  @Option(names = "--hss", paramLabel = "HOST:PORT", description = "Default: " + LOCAL_HSS + ".")
  private String hss = LOCAL_HSS;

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

  /** An open connection, and the requests for it. */
  record Session(ShClient client, ShRequests requests) implements AutoCloseable {
    /** Gives an answer that is a success. */
    ShMessage ask(Function<ShRequests, Packet> request) throws IOException {
      ShMessage answer;
      try {
        answer = client.send(request.apply(requests)).join();
      } catch (CompletionException failure) {
        throw new IOException("The HSS did not answer", failure);
      }
      if (!answer.result().isSuccess()) {
        throw new IOException(answer.explanation());
      }
      return answer;
    }

    @Override
    public void close() {
      client.close();
    }
  }

  Session connect(String usualHost, Function<ShMessage, Result> listener) throws IOException {
    Origin origin =
        new Origin(
            new HostName(requireNonNullElse(originHost, usualHost)), new HostName(originRealm));
    Optional<HostName> realm = Optional.ofNullable(destinationRealm).map(HostName::new);
    ShClient client =
        new ShClient(Addresses.resolve(Addresses.parse(hss, 3868)), origin, PATIENCE, listener);
    return new Session(client, new ShRequests(origin, realm.orElse(client.realm())));
  }

  /** A notification that is owed to this server stays owed, for whoever watches under its name. */
  Session connect() throws IOException {
    return connect(Demo.WRITER, notification -> Result.TOO_BUSY);
  }
}
