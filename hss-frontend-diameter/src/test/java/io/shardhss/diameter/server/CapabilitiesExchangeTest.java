package io.shardhss.diameter.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.embedded.EmbeddedChannel;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.diameter.peer.Connection;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.transport.Tcp;
import io.shardhss.diameter.transport.Tls;
import io.shardhss.diameter.transport.TransportChannels;
import java.net.SocketAddress;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;

class CapabilitiesExchangeTest implements TrafficListener {
  private final EmbeddedChannel channel = new EmbeddedChannel();
  private final List<String> causes = new ArrayList<>();

  @Test
  void aSilentConnectionIsTurnedAwayAfterTenSeconds() {
    accept(new Tcp());
    pass(9);
    assertThat(channel.isOpen()).isTrue();
    pass(1);
    assertThat(channel.isOpen()).isFalse();
    assertThat(causes).containsExactly("it has sent no CER in 10 s");
  }

  @Test
  void aHandshakeHasNoLonger() throws NoSuchAlgorithmException {
    accept(new Tls(SSLContext.getDefault()));
    pass(10);
    assertThat(causes).containsExactly("it has not ended the TLS handshake in 10 s");
  }

  @Test
  void aProbeOfThePortIsNotTurnedAway() throws NoSuchAlgorithmException {
    accept(new Tls(SSLContext.getDefault()));
    channel.close();
    assertThat(causes).isEmpty();
  }

  @Test
  void oneThatMustMakeRoomIsTurnedAwayOnce() {
    accept(new Tcp()).dismiss("no room");
    pass(10);
    assertThat(causes).containsExactly("no room");
  }

  @Override
  public void turnedAway(SocketAddress from, HostName host, String why) {
    causes.add(why);
  }

  private CapabilitiesExchange accept(TransportChannels carrier) {
    Origin origin = new Origin(new HostName("hss"), new HostName("ims.test"));
    PeerAuthorization authorization = new PeerAuthorization(origin, () -> Settings.EMPTY, null);
    CapabilitiesExchange exchange =
        new CapabilitiesExchange(
            channel, origin, authorization, this, (self, cer, host, remote) -> {});
    channel.freezeTime();
    carrier.accept(channel);
    Connection.prepare(channel);
    channel.pipeline().addLast(exchange);
    return exchange;
  }

  private void pass(int seconds) {
    channel.advanceTimeBy(seconds, TimeUnit.SECONDS);
    channel.runPendingTasks();
  }
}
