package io.shardhss.it.transport;

import static javax.net.ssl.SSLEngineResult.HandshakeStatus.NOT_HANDSHAKING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.it.fixture.Authority;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.config.Pem;
import io.shardhss.server.config.Sources;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files lie as in a Kubernetes volume: each is a link through {@code ..data}. */
class TlsReloadTest {
  private static final List<String> GROUPS =
      List.of("http.tls", "diameter.tls", "cluster.tls", "cassandra.tls");

  private final Authority first = new Authority();
  private final Authority second = new Authority();
  private final Pem.Own old = first.issue("old");
  private final Pem.Own renewed = second.issue("renewed", "DNS:renewed", "ed25519", 30);
  private final Path volume = TestBed.folder("volume");
  private Configuration config;

  @BeforeEach
  void start() throws IOException {
    publish(first, old);
    Map<String, Object> settings = new HashMap<>();
    for (String name : List.of("ca-file", "certificate-file", "key-file")) {
      Path link = Files.createSymbolicLink(volume.resolve(name), Path.of("..data", name));
      GROUPS.forEach(group -> settings.put(group + "." + name, link.toString()));
    }
    settings.remove("http.tls.ca-file");
    config = Configuration.read(Sources.merge(settings, Map.of(), null));
  }

  @Test
  void everyUserOfTlsTakesUpANewKeyCertificateAndAuthority() throws IOException {
    SSLContext oldPeer = peer(first, first);
    SSLContext newPeer = peer(second, second);
    for (SSLContext node : mutualContexts()) {
      assertThat(handshake(oldPeer, node)).isEqualTo("peer to old");
      assertThat(handshake(node, oldPeer)).isEqualTo("old to peer");
    }
    publish(second, renewed);
    checkTwice();

    SSLContext untrusted = peer(second, first);
    for (SSLContext node : mutualContexts()) {
      assertThat(handshake(newPeer, node)).isEqualTo("peer to renewed");
      assertThat(handshake(node, newPeer)).isEqualTo("renewed to peer");
      assertThatThrownBy(() -> handshake(untrusted, node)).isInstanceOf(SSLException.class);
    }
    assertThat(config.tlsReload().groups())
        .hasSameSizeAs(GROUPS)
        .allSatisfy(
            files ->
                assertThat(files.certificateExpiry().orElseThrow())
                    .isAfter(Instant.now().plus(Duration.ofDays(29))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"TLSv1.3", "TLSv1.2"})
  void aPeerOfARemovedAuthorityCannotResumeItsSession(String protocol) throws IOException {
    SSLContext peer = peer(first, first);
    handshake(peer, diameter(), protocol);
    publish(second, old);
    checkTwice();
    assertThatThrownBy(() -> handshake(peer, diameter(), protocol))
        .isInstanceOf(SSLException.class);
  }

  @Test
  void filesThatAreStillChangingAreLeftAlone() throws IOException {
    publish(first, first.issue("early"));
    config.tlsReload().check();
    publish(first, first.issue("late"));
    config.tlsReload().check();
    assertThat(handshake(peer(first, first), diameter())).isEqualTo("peer to old");
    config.tlsReload().check();
    assertThat(handshake(peer(first, first), diameter())).isEqualTo("peer to late");
  }

  @Test
  void wrongFilesLeaveTheOldOnesInUseUntilTheyArePutRight() throws IOException {
    Pem.Own next = first.issue("next");
    publish(first, new Pem.Own(next.certificate(), old.key()));
    assertRefused("does not belong to");

    publish(first, next);
    Files.writeString(
        volume.resolve("certificate-file"),
        Files.readString(next.certificate()) + Files.readString(first.file()).substring(0, 200));
    assertRefused("certificate-file is cut short");

    publish(first, next);
    Files.delete(volume.resolve("..data/key-file"));
    assertRefused("key-file cannot be read: it does not exist");

    publish(first, first.issue("late", "DNS:late", "ed25519", 0));
    assertRefused("expired at");

    publish(first, next);
    checkTwice();
    assertThat(config.tlsReload().groups()).allMatch(files -> files.refusal().isEmpty());
    assertThat(handshake(peer(first, first), diameter())).isEqualTo("peer to next");
  }

  private void assertRefused(String why) throws SSLException {
    checkTwice();
    assertThat(config.tlsReload().groups())
        .allSatisfy(files -> assertThat(files.refusal().orElseThrow()).contains(why));
    assertThat(handshake(peer(first, first), diameter())).isEqualTo("peer to old");
  }

  private void checkTwice() {
    config.tlsReload().check();
    config.tlsReload().check();
  }

  private void publish(Authority trusted, Pem.Own own) throws IOException {
    Path version = Files.createTempDirectory(volume, "..version");
    Files.copy(trusted.file(), version.resolve("ca-file"));
    Files.copy(own.certificate(), version.resolve("certificate-file"));
    Files.copy(own.key(), version.resolve("key-file"));
    Files.move(
        Files.createSymbolicLink(volume.resolve("..next"), version.getFileName()),
        volume.resolve("..data"),
        StandardCopyOption.ATOMIC_MOVE);
  }

  private SSLContext diameter() {
    return config.diameter().transports().tls().orElseThrow().context();
  }

  private List<SSLContext> mutualContexts() {
    return List.of(diameter(), config.cluster().tls(), config.store().tls().context());
  }

  private static SSLContext peer(Authority trusted, Authority issuer) {
    return trusted.tls(issuer.issue("peer")).context();
  }

  private static String handshake(SSLContext dialling, SSLContext accepting) throws SSLException {
    return handshake(dialling, accepting, "TLSv1.3");
  }

  /**
   * Says whose certificate each side has seen. It goes on until the session's ticket has arrived.
   */
  private static String handshake(SSLContext dialling, SSLContext accepting, String protocol)
      throws SSLException {
    SSLEngine client = dialling.createSSLEngine("hss.ims.test", 5868);
    client.setUseClientMode(true);
    client.setEnabledProtocols(new String[] {protocol});
    SSLEngine server = accepting.createSSLEngine();
    server.setUseClientMode(false);
    server.setNeedClientAuth(true);
    boolean moved;
    do {
      moved = pass(client, server) | pass(server, client);
    } while (moved);
    assertThat(List.of(client.getHandshakeStatus(), server.getHandshakeStatus()))
        .containsOnly(NOT_HANDSHAKING);
    return (server.getSession().getPeerPrincipal()
            + " to "
            + client.getSession().getPeerPrincipal())
        .replace("CN=", "");
  }

  /** Passes what one side has to send, and says whether there was anything. */
  private static boolean pass(SSLEngine from, SSLEngine to) throws SSLException {
    ByteBuffer wire = ByteBuffer.allocate(1 << 16);
    from.wrap(ByteBuffer.allocate(0), wire);
    wire.flip();
    while (wire.hasRemaining()
        && to.unwrap(wire, ByteBuffer.allocate(1 << 16)).bytesConsumed() > 0) {
      Stream.generate(to::getDelegatedTask).takeWhile(Objects::nonNull).forEach(Runnable::run);
    }
    return wire.limit() > 0;
  }
}
