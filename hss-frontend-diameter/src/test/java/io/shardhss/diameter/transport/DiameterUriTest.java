package io.shardhss.diameter.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.settings.ConnectionPolicy;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.core.model.settings.Transport;
import java.util.List;
import org.junit.jupiter.api.Test;

class DiameterUriTest {
  @Test
  void aPeersUriSaysHowItIsReached() {
    Peer pinned = new Peer(PeerRole.HSS, null, null, null, new ConnectionPolicy(List.of(), true));
    assertThat(DiameterUri.of(pinned, "hss")).hasToString("aaas://hss:5868;transport=tcp");
    Peer sctp =
        new Peer(
            PeerRole.HSS,
            new Peer.Endpoint("192.0.2.1", 7),
            null,
            Transport.SCTP,
            ConnectionPolicy.ANY);
    assertThat(DiameterUri.of(sctp, "hss")).hasToString("aaa://hss:7;transport=sctp");
  }
}
