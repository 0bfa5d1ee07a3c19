package io.shardhss.it.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.sh.ShRequests;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** RFC 6733, against a running node. */
class BaseProtocolIT {
  private final LocalNode node = TestBed.node();
  private final String user = node.api().provision(TestBed.unique("user"));
  private ScriptedPeer server;

  @BeforeEach
  void connect() throws IOException {
    server = ScriptedPeer.server(node);
  }

  @AfterEach
  void close() throws IOException {
    server.close();
  }

  @Test
  void aSilentPeerIsAskedOnceAndThenGivenUp() throws IOException {
    server.neglectWatchdogs();
    Packet first = server.nextRequest();
    assertThat(first.is(CommandCode.DEVICE_WATCHDOG)).isTrue();
    server.write(server.origin().answer(first, Result.SUCCESS).encode());
    assertThat(server.nextRequest().is(CommandCode.DEVICE_WATCHDOG)).isTrue();
    server.awaitClosed();
  }

  @Test
  void aDeletedServerIsToldNotToComeBack() throws IOException {
    node.api().delete("/v1/application-servers/" + server.origin().host());
    assertThat(
            server.reply(Result.SUCCESS).packet().avps().one(Attribute.DISCONNECT_CAUSE).number())
        .isEqualTo(2);
    server.awaitClosed();
  }

  @Test
  void aDisconnectIsAnsweredAfterTheRequestsBeforeIt() throws IOException {
    Packet goodbye = server.origin().request(CommandCode.DISCONNECT_PEER);
    goodbye.avps().add(Attribute.DISCONNECT_CAUSE, 0);
    server.pipeline(List.of(server.change(user, 0, "last"), goodbye));
    assertThat(server.nextAnswer().packet().is(CommandCode.PROFILE_UPDATE)).isTrue();
    assertThat(server.nextAnswer().packet().is(CommandCode.DISCONNECT_PEER)).isTrue();
  }

  @Test
  void aPeerThatHasStoppedSendingStillGetsItsAnswer() throws IOException {
    server.write(server.change(user, 0, "last").encode());
    server.stopSending();
    assertThat(server.nextAnswer().result()).isEqualTo(Result.SUCCESS);
    server.awaitClosed();
  }

  @Test
  void aServerHasNeitherAnothersWatchdogNorCx() throws IOException {
    assertThat(
            server
                .ask(
                    new Origin(new HostName("other"), ScriptedPeer.REALM)
                        .request(CommandCode.DEVICE_WATCHDOG))
                .result())
        .isEqualTo(Result.AUTHORIZATION_REJECTED);
    server.write(ByteBuffer.wrap(server.pull(user).encode()).putInt(8, 16777216).array());
    assertThat(server.nextAnswer().result()).isEqualTo(Result.AUTHORIZATION_REJECTED);
  }

  @Test
  void aRequestThatIsNotOursIsAProtocolError() throws IOException {
    assertThat(pullWith(Attribute.DESTINATION_HOST, "HSS.ims.test")).isEqualTo(Result.SUCCESS);
    assertThat(pullWith(Attribute.DESTINATION_HOST, "other.ims.test"))
        .isEqualTo(Result.UNABLE_TO_DELIVER);
    assertThat(pullWith(Attribute.ROUTE_RECORD, "hss.ims.test")).isEqualTo(Result.LOOP_DETECTED);
    assertThat(
            server
                .ask(
                    new ShRequests(server.origin(), new HostName("elsewhere.test"))
                        .pull(user, Topic.item(EmbeddedNode.SERVICE)))
                .result())
        .isEqualTo(Result.REALM_NOT_SERVED);
  }

  @Test
  void aWrongHeaderIsAnsweredAndTheConnectionStays() throws IOException {
    server.write(ByteBuffer.wrap(server.pull(user).encode()).put(4, (byte) 0xE0).array());
    assertThat(server.nextAnswer().result()).isEqualTo(Result.INVALID_HDR_BITS);
    server.write(ByteBuffer.wrap(server.pull(user).encode()).put(0, (byte) 2).array());
    assertThat(server.nextAnswer().result()).isEqualTo(Result.UNSUPPORTED_VERSION);
    server.greet();
  }

  @Test
  void aPeerOfAnotherRoleGetsNoSh() throws IOException {
    String host = TestBed.unique("cscf");
    node.api().put("/v1/peers/" + host, "{\"role\": \"cscf\"}");
    try (ScriptedPeer cscf = new ScriptedPeer(node.diameter(), host).greet()) {
      assertThat(cscf.ask(cscf.pull(user)).result()).isEqualTo(Result.AUTHORIZATION_REJECTED);
    }
  }

  /** A burst fits the smallest default window, so a slow machine cannot turn it into overload. */
  @Test
  void burstsOfUpdatesFromOneServerQueueInOrder() throws IOException {
    int burst = 250;
    for (int first = 0; first < 3000; first += burst) {
      server.pipeline(
          IntStream.range(first, first + burst)
              .mapToObj(sequence -> server.change(user, sequence, "v"))
              .toList());
      for (int answered = 0; answered < burst; answered++) {
        assertThat(server.nextAnswer().explanation()).isEqualTo("DIAMETER_SUCCESS (2001)");
      }
    }
  }

  @Test
  void everyDamagedRequestIsAnsweredWithoutAnInternalError() throws IOException {
    Random random = new Random(6733);
    for (int i = 0; i < 1500; i++) {
      byte[] frame =
          List.of(server.pull(user), server.subscribe(user), server.change(user, 9, "<a/>"))
              .get(i % 3)
              .encode();
      random
          .ints(1 + random.nextInt(3), 5, frame.length)
          .forEach(at -> frame[at] = (byte) random.nextInt());
      server.write(frame);
      assertThat(server.nextAnswer().explanation()).doesNotContain("internal error");
    }
  }

  private Result pullWith(Attribute attribute, String value) throws IOException {
    Packet request = server.pull(user);
    request.avps().add(attribute, value);
    return server.ask(request).result();
  }
}
