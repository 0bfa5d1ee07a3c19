package io.shardhss.it.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.diameter.transport.Tcp;
import io.shardhss.diameter.transport.Tls;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.Authority;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Program;
import io.shardhss.server.config.Pem;
import io.shardhss.shclient.ShClient;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiameterTlsTest {
  private static final String AS = "as.ims.test";
  private static final String USER = "sip:alice@ims.test";

  private final Authority authority = new Authority();
  private final EchoServer hss =
      new EchoServer(
              "hss", new Tcp(), authority.tls(authority.issue("hss", "DNS:hss,IP:127.0.0.1")))
          .server(AS, "{}");

  @AfterEach
  void stop() {
    hss.close();
  }

  @Test
  void anyDnsNameOfTheCertificateInAnyCaseMayBeTheOriginHost() throws IOException {
    try (ScriptedPeer server =
        secure(AS, authority.issue("x", "DNS:other,DNS:AS.IMS.test")).greet()) {
      Packet large = server.change(USER, 0, "x".repeat(900_000));
      assertThat(server.ask(large).packet().avps().one(Attribute.USER_DATA).bytes())
          .hasSizeGreaterThan(900_000);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"DNS:other.ims.test", "DNS:*.ims.test", "DNS:ims.test", "URI:" + AS})
  void neitherTheCommonNameNorAWildcardNorAnotherKindOfNameCounts(String names) throws IOException {
    try (ScriptedPeer server = secure(AS, authority.issue(AS, names))) {
      assertThat(server.ask(server.cer(CommandCode.SH)).result()).isEqualTo(Result.UNKNOWN_PEER);
      server.awaitClosed();
    }
    assertThat(hss.nextTurnedAway())
        .startsWith(AS + " the certificate lacks the subjectAltName DNS:" + AS);
  }

  @Test
  void pinningAHostClosesItsPlainConnectionsAndAdmitsNoMore() throws IOException {
    try (ScriptedPeer plain = plain(AS).greet();
        ScriptedPeer secure = secure(AS, authority.issue(AS)).greet();
        ScriptedPeer again = plain(AS)) {
      hss.server(AS, "{'tls': true}");
      assertThat(plain.reply(Result.SUCCESS).packet().is(CommandCode.DISCONNECT_PEER)).isTrue();
      plain.awaitClosed();
      assertThat(again.ask(again.cer(CommandCode.SH)).result())
          .isEqualTo(Result.NO_COMMON_SECURITY);
      assertThat(hss.nextTurnedAway()).isEqualTo(AS + " " + AS + " must use TLS");
      assertThat(secure.ask(secure.pull(USER)).result()).isEqualTo(Result.SUCCESS);
    }
  }

  @Test
  void onlyAPinnedRelaySpeaksForAPinnedHost() throws IOException {
    hss.server(AS, "{'tls': true}")
        .peer("dra", "{'role': 'relay'}")
        .peer("safe", "{'role': 'relay', 'tls': true}");
    try (ScriptedPeer server = plain(AS);
        ScriptedPeer relay = plain("dra").greet();
        ScriptedPeer safe = secure("safe", authority.issue("safe")).greet()) {
      assertThat(relay.ask(server.pull(USER)).result()).isEqualTo(Result.AUTHORIZATION_REJECTED);
      assertThat(safe.ask(server.pull(USER)).result()).isEqualTo(Result.SUCCESS);
    }
  }

  @Test
  void aPeerThatHasStoppedSendingStillGetsItsAnswers() throws IOException {
    try (ScriptedPeer server = secure(AS, authority.issue(AS)).greet()) {
      server.pipeline(Stream.generate(() -> server.pull(USER)).limit(200).toList());
      server.stopSending();
      server.awaitClosed();
      assertThat(server.received()).hasSize(201);
    }
  }

  @Test
  void aPeerOnTheWrongPortIsToldApart() throws IOException {
    try (ScriptedPeer server = new ScriptedPeer(hss.address(Tls.class), AS)) {
      server.write(server.cer(CommandCode.SH).encode());
      server.awaitClosed();
    }
    assertThat(hss.nextTurnedAway()).isEqualTo("- the TLS handshake failed: it does not speak TLS");
    assertThatThrownBy(() -> client(hss.address(Tcp.class), authority.tls(authority.issue(AS))))
        .hasMessageContaining("does not answer in Diameter over TLS");
    assertThat(hss.nextTurnedAway()).isEqualTo("- it speaks TLS, and this port does not");
  }

  @ParameterizedTest
  @CsvSource({
    "none, it has shown no certificate",
    "foreign, its certificate is not from a trusted authority",
    "expired, its certificate has expired",
    "distrustful, seems not to trust this side",
    "old, TLSv1.1"
  })
  void aFailedHandshakeOfOpensslIsTurnedAwayWithItsCause(String fault, String cause) {
    List<String> options =
        switch (fault) {
          case "foreign" -> showing(new Authority().issue(AS));
          case "expired" -> showing(authority.issue(AS, "DNS:" + AS, "ed25519", 0));
          case "distrustful" -> List.of("-verify_return_error");
          case "old" -> List.of("-tls1_1", "-cipher", "DEFAULT:@SECLEVEL=0");
          default -> List.of();
        };
    List<String> command =
        Stream.concat(
                Stream.of(
                    "openssl",
                    "s_client",
                    "-connect",
                    "127.0.0.1:" + hss.address(Tls.class).getPort()),
                options.stream())
            .toList();
    try (Program openssl = new Program(TestBed.folder("openssl"), command, Map.of())) {
      openssl.start();
      assertThat(hss.nextTurnedAway()).startsWith("- the TLS handshake failed: ").contains(cause);
    }
  }

  @Test
  void aClientChecksTheAuthorityAndTheAddressThatItWasGiven() throws IOException {
    Pem.Own own = authority.issue(AS);
    InetSocketAddress address = hss.address(Tls.class);
    client(address, authority.tls(own)).close();
    assertThatThrownBy(() -> client(address, new Authority().tls(own)))
        .hasMessageEndingWith("fails in TLS: its certificate is not from a trusted authority");
    assertThatThrownBy(
            () -> client(new InetSocketAddress("localhost", address.getPort()), authority.tls(own)))
        .hasMessageContainingAll("fails in TLS", "localhost");
    assertThatThrownBy(() -> client(address, new Tls(Pem.trusting(authority.file()))))
        .hasMessageMatching(
            ".*(alert bad_certificate|alert certificate_required|this side's certificate: .*)");
  }

  @Test
  void aPinnedPeerIsDialledWithTlsAndItsCertificateMustBeItsOwn() {
    String entry = "{'role': 'relay', 'tls': true, 'address': '127.0.0.1:%d'}";
    try (EchoServer impostor =
            new EchoServer("dra", authority.tls(authority.issue(AS)))
                .peer("hss", "{'role': 'relay'}");
        EchoServer relay =
            new EchoServer("dra", authority.tls(authority.issue("dra")))
                .peer("hss", "{'role': 'relay'}")) {
      hss.peer("dra", entry.formatted(impostor.address(Tls.class).getPort()));
      assertThat(hss.nextTurnedAway())
          .startsWith("dra ")
          .contains("lacks the subjectAltName DNS:dra");
      assertThat(impostor.peers.connected()).isEmpty();
      hss.peer("dra", entry.formatted(relay.address(Tls.class).getPort()));
      hss.awaitConnected("dra", true);
      relay.awaitConnected("hss", true);
    }
  }

  private static List<String> showing(Pem.Own own) {
    return List.of("-cert", own.certificate().toString(), "-key", own.key().toString());
  }

  private static ShClient client(InetSocketAddress address, Tls tls) throws IOException {
    return ShClient.builder(AS, "ims.test")
        .nodes("aaas://" + address.getHostString() + ":" + address.getPort())
        .tls(tls.context())
        .answerTimeout(EchoServer.TIMEOUT)
        .connect();
  }

  private ScriptedPeer plain(String host) throws IOException {
    return new ScriptedPeer(hss.address(Tcp.class), host);
  }

  private ScriptedPeer secure(String host, Pem.Own own) throws IOException {
    return ScriptedPeer.secure(hss.address(Tls.class), authority.tls(own), host);
  }
}
