package io.shardhss.it.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.transport.Tls;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.Authority;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.Program;
import io.shardhss.server.config.Pem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** freeDiameter, on GnuTLS, is the other end. It checks the HSS's certificate for its name too. */
class FreeDiameterTlsTest {
  private static final String HSS = "hss.ims.test";
  private static final String RELAY = "dra.ims.test";
  private static final String SETTINGS =
      """
      Identity = "%s"; Realm = "ims.test"; Port = 0; SecPort = %d; No_SCTP; No_IPv6; ListenOn = "127.0.0.1";
      TLS_Cred = "%s", "%s"; TLS_CA = "%s"; TLS_DH_Bits = 768;
      ConnectPeer = "%s" { ConnectTo = "127.0.0.1"; Port = %d; };
      """;

  private final Authority authority = new Authority();
  private final EchoServer hss = new EchoServer(HSS, authority.tls(authority.issue(HSS)));
  private final int port = FreePorts.next();

  @AfterEach
  void stop() {
    hss.close();
  }

  @Test
  void itDialsTheHss() throws IOException {
    hss.peer(RELAY, "{'role': 'relay', 'tls': true}");
    try (Program relay = start(hss.address(Tls.class).getPort())) {
      converse(relay);
    }
  }

  @Test
  void itIsDialled() throws IOException {
    try (Program relay = start(FreePorts.next())) {
      relay.awaitOutput("daemon initialized");
      hss.peer(RELAY, "{'role': 'relay', 'tls': true, 'address': '127.0.0.1:" + port + "'}");
      converse(relay);
    }
  }

  private void converse(Program relay) {
    hss.awaitConnected(RELAY, true);
    relay.awaitOutput("'STATE_OPEN'\t'" + HSS + "'");
    Packet watchdog =
        new Origin(new HostName(HSS), ScriptedPeer.REALM).request(CommandCode.DEVICE_WATCHDOG);
    Packet answer =
        hss.peers.find(new HostName(RELAY)).orElseThrow().ask(watchdog, EchoServer.TIMEOUT).join();
    assertThat(Result.in(answer.avps())).isEqualTo(Result.SUCCESS);
  }

  private Program start(int hssPort) throws IOException {
    assumeTrue(TestBed.isInstalled("freeDiameterd"), "freeDiameter is not installed");
    Path folder = TestBed.folder("relay");
    Pem.Own own = authority.issue(RELAY);
    Files.writeString(
        folder.resolve("relay.conf"),
        SETTINGS.formatted(
            RELAY, port, own.certificate(), own.key(), authority.file(), HSS, hssPort));
    return new Program(folder, List.of("freeDiameterd", "-c", "relay.conf"), Map.of()).start();
  }
}
