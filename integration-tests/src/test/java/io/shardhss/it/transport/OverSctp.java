package io.shardhss.it.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.diameter.transport.Sctp;
import io.shardhss.diameter.transport.Tcp;
import io.shardhss.shclient.RepositoryItem;
import io.shardhss.shclient.ResultCode;
import io.shardhss.shclient.ShClient;
import io.shardhss.shclient.UserIdentity;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Runs in User-Mode Linux, from {@code GuestIT}. */
public class OverSctp {
  @Test
  void aServerIsServedAndAPeerIsDialledOverSctp() throws IOException {
    try (EchoServer hss = new EchoServer("hss", new Sctp()).server("as", "{}");
        EchoServer relay = new EchoServer("dra", new Tcp());
        ShClient client =
            ShClient.builder("as", "ims.test")
                .nodes("aaa://127.0.0.1:" + hss.address(Sctp.class).getPort() + ";transport=sctp")
                .answerTimeout(EchoServer.TIMEOUT)
                .timeout(EchoServer.TIMEOUT)
                .connect()) {
      // The server echoes the data, so the large message travels both ways.
      RepositoryItem large = new RepositoryItem("svc", 0, "x".repeat(100_000));
      assertThat(client.update(UserIdentity.of("sip:a@ims.test"), large).result())
          .isEqualTo(ResultCode.SUCCESS);

      hss.peer("dra", "{'role': 'relay'}");
      relay.peer(
          "hss",
          "{'role': 'relay', 'transport': 'sctp', 'address': '127.0.0.1:%d'}"
              .formatted(hss.address(Sctp.class).getPort()));
      relay.awaitConnected("hss", true);
    }
  }
}
