package io.shardhss.it.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.diameter.transport.Tcp;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Result;
import io.shardhss.http.json.HostJson;
import io.shardhss.it.fixture.ScriptedPeer;
import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllowedAddressesTest {
  private final EchoServer hss = new EchoServer("hss", new Tcp());

  @AfterEach
  void stop() {
    hss.close();
  }

  @Test
  void aCerFromElsewhereIsTurnedAwayUnderTheNameThatItGave() throws IOException {
    hss.server("as", "{'allowedAddresses': ['10.0.0.0/8', '::1']}");
    try (ScriptedPeer server = connect("as");
        ScriptedPeer stranger = connect("stranger")) {
      assertThat(server.ask(server.cer(CommandCode.SH)).result()).isEqualTo(Result.UNKNOWN_PEER);
      server.awaitClosed();
      assertThat(hss.nextTurnedAway())
          .isEqualTo("as 127.0.0.1 is not among the allowedAddresses of as");
      stranger.ask(stranger.cer(CommandCode.SH));
      assertThat(hss.nextTurnedAway()).startsWith("stranger stranger is not known");
    }
  }

  @Test
  void aConnectionStaysForAsLongAsItsAddressIsAllowed() throws IOException {
    hss.server("as", "{}");
    try (ScriptedPeer server = connect("as").greet()) {
      hss.server("as", "{'allowedAddresses': ['::1', '127.0.0.0/8']}");
      assertThat(server.ask(server.pull("sip:a@ims.test")).result()).isEqualTo(Result.SUCCESS);
      hss.server("as", "{'allowedAddresses': ['127.0.0.2']}");
      assertThat(server.reply(Result.SUCCESS).packet().is(CommandCode.DISCONNECT_PEER)).isTrue();
      server.awaitClosed();
    }
  }

  @Test
  void aDialledPeerIsHeldToThemToo() {
    try (EchoServer relay = new EchoServer("dra", new Tcp()).peer("hss", "{'role': 'relay'}")) {
      String entry = "{'role': 'relay', 'address': '127.0.0.1:%d', 'allowedAddresses': ['%s']}";
      int port = relay.address(Tcp.class).getPort();
      hss.peer("dra", entry.formatted(port, "127.0.0.1")).awaitConnected("dra", true);
      hss.peer("dra", entry.formatted(port, "127.0.0.2")).awaitConnected("dra", false);
      assertThat(hss.nextTurnedAway())
          .endsWith("127.0.0.1 is not among the allowedAddresses of dra");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'role':'relay','tls':false,'allowedAddresses':[]} | {'role':'relay'}
          {'role':'hss','address':'a','tls':true} | {'role':'hss','address':'a:5868','tls':true}
          {'role':'hss','address':'a','transport':'SCTP'} | {'role':'hss','address':'a:3868','transport':'sctp'}
          {'role':'mme','allowedAddresses':['FD00:0::/8']} | {'role':'mme','allowedAddresses':['fd00::/8']}
          """)
  void anEntryIsShownWithoutWhatIsUnset(String given, String shown) {
    assertThat(HostJson.of(HostJson.peer(EchoServer.json(given))))
        .isEqualTo(EchoServer.json(shown).tree());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'allowedAddresses':['::1','dra']            | allowedAddresses[1]
          'allowedAddresses':'::1'                    | allowedAddresses must be an array
          'tls':'yes'                                 | tls must be true or false
          'transport':'sctp'                          | only a peer with an address has a transport
          'address':'a','transport':'udp'             | transport must be one of
          'address':'a','transport':'sctp','tls':true | tls needs the transport tcp
          """)
  void aWrongFieldIsNamed(String fields, String complaint) {
    assertThatThrownBy(() -> hss.peer("dra", "{'role':'relay'," + fields + "}"))
        .isInstanceOf(InvalidValueException.class)
        .hasMessageContaining(complaint);
  }

  private ScriptedPeer connect(String host) throws IOException {
    return new ScriptedPeer(hss.address(Tcp.class), host);
  }
}
