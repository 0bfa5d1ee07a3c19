package io.shardhss.it.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.nio.sctp.SctpServerChannel;
import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.sh.ShClient;
import io.shardhss.diameter.sh.ShRequests;
import io.shardhss.diameter.transport.Sctp;
import io.shardhss.diameter.transport.Tcp;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.config.Sources;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SctpTest {
  @Test
  void aServerIsServedAndAPeerIsDialledOverSctp() throws IOException {
    assumeTrue(systemHasSctp(), "the kernel or libsctp lacks SCTP");
    Origin origin = new Origin(new HostName("as"), ScriptedPeer.REALM);
    try (EchoServer hss = new EchoServer("hss", new Sctp()).server("as", "{}");
        EchoServer relay = new EchoServer("dra", new Tcp());
        ShClient client =
            new ShClient(
                hss.address(Sctp.class),
                new Sctp(),
                origin,
                EchoServer.TIMEOUT,
                notification -> Result.SUCCESS)) {
      Packet large =
          new ShRequests(origin, ScriptedPeer.REALM)
              .pull("sip:a@ims.test", Topic.item(EmbeddedNode.SERVICE));
      large.avps().add(Attribute.USER_DATA, new byte[100_000]);
      assertThat(client.send(large).join().packet().avps().one(Attribute.USER_DATA).bytes())
          .hasSize(100_000);

      hss.peer("dra", "{'role': 'relay'}");
      relay.peer(
          "hss",
          "{'role': 'relay', 'transport': 'sctp', 'address': '127.0.0.1:%d'}"
              .formatted(hss.address(Sctp.class).getPort()));
      relay.awaitConnected("hss", true);
    }
  }

  @Test
  void withoutItTheStartEndsWithWhatIsNeeded() {
    assumeFalse(systemHasSctp(), "this system has SCTP");
    assertThatThrownBy(
            () ->
                Configuration.read(
                    Sources.merge(Map.of("diameter.transports", "tcp,sctp"), Map.of(), null)))
        .isInstanceOf(CannotStartException.class)
        .hasMessageStartingWith("SCTP needs the kernel's sctp module and the library libsctp");
  }

  private static boolean systemHasSctp() {
    try {
      SctpServerChannel.open().close();
      return true;
    } catch (IOException | UnsupportedOperationException | LinkageError missing) {
      return false;
    }
  }
}
