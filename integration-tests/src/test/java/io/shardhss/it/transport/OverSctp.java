package io.shardhss.it.transport;

import static org.assertj.core.api.Assertions.assertThat;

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
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Runs in User-Mode Linux, from {@code GuestIT}. */
public class OverSctp {
  @Test
  void aServerIsServedAndAPeerIsDialledOverSctp() throws IOException {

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
}
