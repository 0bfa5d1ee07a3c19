package io.shardhss.it.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shardhss.core.model.value.Immutable;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.it.fixture.Certificates;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import io.shardhss.server.store.EmbeddedStore;
import io.shardhss.server.store.StoreLayout;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Whatever keeps a command from working is one sentence, and an exit status. */
class StartFailuresIT {
  @Test
  void aPortInUse() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      fails(
          TestBed.hss(
              Map.of(), "start", "--diameter-port", "0", "--http-port", "" + taken.getLocalPort()),
          1,
          "HTTP cannot listen on 127.0.0.1:" + taken.getLocalPort());
    }
  }

  @Test
  void anUnreachableCassandra() {
    String nowhere = "127.0.0.1:" + FreePorts.next();
    fails(
        TestBed.node("any", List.of("--cassandra", nowhere), Map.of()).launch().program(),
        1,
        "Cassandra at " + nowhere + " cannot be reached");
  }

  @Test
  void anotherDataCentre() {
    fails(
        TestBed.node("any", List.of(), Map.of("HSS_CASSANDRA_DATACENTER", "moon"))
            .launch()
            .program(),
        1,
        "no data centre moon");
  }

  @Test
  void wrongUsage() {
    fails(
        TestBed.hss(Map.of(), "sh", "update", "sip:a@b", "svc", "--file", "/dev/null"),
        2,
        "is empty");
    fails(TestBed.hss(Map.of(), "start", "--htp-port", "1"), 2, "--htp-port");
    fails(TestBed.hss(Map.of("HSS_HTTP_PORT", "many"), "start"), 2, "HSS_HTTP_PORT");
    fails(
        TestBed.hss(Map.of(), "start", "--config", "absent.conf"), 2, "absent.conf cannot be read");
    fails(TestBed.hss(Map.of(), "sh", "pull", "alice", "svc"), 2, "sip:user@domain");
  }

  @Test
  void aRefusalOnShIsShownByName() {
    String hss = Addresses.local(TestBed.node().diameter());
    fails(
        TestBed.hss(
            Map.of(), "sh", "pull", "--hss", hss, "--origin-host", "stranger", "sip:a@b", "svc"),
        1,
        "DIAMETER_UNKNOWN_PEER (3010)");
    TestBed.node().api().admit("known");
    fails(
        TestBed.hss(
            Map.of(), "sh", "watch", "--hss", hss, "--origin-host", "known", "sip:a@b", "svc"),
        1,
        "DIAMETER_ERROR_USER_UNKNOWN (5001)");
  }

  @Test
  void aCassandraWithTlsAndPasswordsIsUsedWithTheRightSettingsAlone() throws Exception {
    Certificates tls = Certificates.generate();
    StoreLayout layout =
        new StoreLayout(
            TestBed.folder("secured"),
            FreePorts.next(),
            FreePorts.next(),
            1,
            1,
            null,
            512 << 20,
            List.of(
                "authenticator: PasswordAuthenticator",
                "client_encryption_options: {enabled: true, optional: false, store_type: PKCS12, keystore: '%s', keystore_password: %s}"
                    .formatted(tls.keyStore(), Certificates.PASSWORD)));
    Map<String, String> right =
        Map.of(
            "HSS_CASSANDRA",
            Addresses.local(layout.address()),
            "HSS_CASSANDRA_TLS_CA_FILE",
            tls.certificate().toString(),
            "HSS_CASSANDRA_USERNAME",
            "cassandra",
            "HSS_CASSANDRA_PASSWORD",
            "cassandra",
            "HSS_MASTER_KEY",
            "ab".repeat(32));
    Function<Map<String, String>, LocalNode> node =
        settings -> TestBed.node("secured", List.of(), settings).launch();
    try (EmbeddedStore store = new EmbeddedStore(layout)) {
      await()
          .atMost(Duration.ofMinutes(3))
          .until(
              () ->
                  store.isListening()
                      && Files.readString(layout.folder().resolve("cassandra.log"))
                          .contains("Created default superuser"));
      try (LocalNode first = node.apply(right).awaitReady()) {
        first.api().provision("alice");
      }
      fails(
          node.apply(Immutable.with(right, "HSS_CASSANDRA_PASSWORD", "wrong")).program(),
          1,
          "refused the login");
      fails(
          node.apply(
                  Immutable.with(
                      right,
                      "HSS_CASSANDRA_TLS_CA_FILE",
                      Certificates.generate().certificate().toString()))
              .program(),
          1,
          "cannot be reached");
      fails(
          node.apply(Immutable.with(right, "HSS_MASTER_KEY", "cd".repeat(32))).program(),
          1,
          "master-key is not the key");
    }
  }

  private static void fails(Program program, int status, String cause) {
    assertThat(program.awaitExit()).as(program.output()).isEqualTo(status);
    assertThat(program.output().lines())
        .singleElement()
        .asString()
        .startsWith("hss: ")
        .contains(cause);
  }
}
