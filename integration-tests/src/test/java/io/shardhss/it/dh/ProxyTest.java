package io.shardhss.it.dh;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.netty.channel.nio.NioEventLoopGroup;
import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.locating.port.DhMap;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.ApplicationServer;
import io.shardhss.core.model.settings.ConnectionPolicy;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.core.procedure.dh.Dh;
import io.shardhss.diameter.dh.ProxyAgent;
import io.shardhss.diameter.overload.OverloadSettings;
import io.shardhss.diameter.peer.Dial;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.server.DiameterServer;
import io.shardhss.diameter.server.Peers;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.ScriptedPeer;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Proxies on real sockets. The HSSs connect to them, and answer as each test tells them to. */
class ProxyTest {
  private static final String USER = "sip:alice@ims.test";
  private static final int T_BIT = 0x10;

  private final List<AutoCloseable> open = new ArrayList<>();

  @AfterEach
  void close() throws Exception {
    Collections.reverse(open);
    for (AutoCloseable one : open) {
      one.close();
    }
  }

  @Test
  void aRequestGoesOnToTheNextHssAfterAProtocolErrorOrSilenceAsARetransmission()
      throws IOException {
    Agent proxy = new Agent("proxy", "busy", "silent", "good");
    ScriptedPeer busy = proxy.connect("busy");
    ScriptedPeer silent = proxy.connect("silent");
    ScriptedPeer good = proxy.connect("good");
    ScriptedPeer server = proxy.connect("as");
    Packet request = server.change(USER, 0, "v");
    server.write(request.encode(77));

    assertThat(busy.reply(Result.TOO_BUSY).packet().encode()[4] & T_BIT).isZero();
    silent.nextRequest();
    Packet last = good.reply(Result.TRANSPARENT_DATA_OUT_OF_SYNC).packet();
    assertThat(last.encode()[4] & T_BIT).isNotZero();
    assertThat(last.endToEnd()).isEqualTo(request.endToEnd());
    assertThat(last.avps().one(Attribute.DESTINATION_HOST).text()).isEqualTo("good");
    assertThat(last.avps().one(Attribute.DESTINATION_REALM).text()).isEqualTo("good.realm");
    assertThat(last.avps().one(Attribute.ROUTE_RECORD).text()).isEqualTo("as");
    ShMessage answer = server.nextAnswer();
    assertThat(answer.result()).isEqualTo(Result.TRANSPARENT_DATA_OUT_OF_SYNC);
    assertThat(answer.packet().hopByHop()).isEqualTo(77);
  }

  @Test
  void anUpdateThatMetWithSilenceIsInDoubtAndAReadIsNot() throws IOException {
    Agent proxy = new Agent("proxy", "silent");
    proxy.connect("silent");
    ScriptedPeer server = proxy.connect("as");
    assertThat(server.ask(server.change(USER, 0, "v")).result()).isEqualTo(Result.UNABLE_TO_COMPLY);
    assertThat(server.ask(server.pull(USER)).result()).isEqualTo(Result.UNABLE_TO_DELIVER);
  }

  @Test
  void twoProxiesThatNameEachOtherDetectTheLoop() throws IOException {
    Agent first = new Agent("first", "second");
    Agent second = new Agent("second", "first");
    first.dial("second", second);
    ScriptedPeer server = first.connect("as");
    assertThat(server.ask(server.pull(USER)).result()).isEqualTo(Result.LOOP_DETECTED);
  }

  @Test
  void onlyAnHssMaySendANotificationAndItGoesBackThroughTheServersRelay() throws IOException {
    Agent proxy = new Agent("proxy", "hss");
    proxy.apply(
        new SettingsEvent.PeerStored(new HostName("dra"), new Peer(PeerRole.RELAY, null, null)));
    ScriptedPeer hss = proxy.connect("hss");
    ScriptedPeer relay = proxy.connect("dra");
    assertThat(relay.ask(notification(relay)).result()).isEqualTo(Result.AUTHORIZATION_REJECTED);
    hss.write(notification(hss).encode());
    relay.reply(Result.NO_SUBSCRIPTION_TO_DATA);
    assertThat(hss.nextAnswer().result()).isEqualTo(Result.NO_SUBSCRIPTION_TO_DATA);
  }

  @Test
  void aNotificationForAServerThatMustUseTlsTakesNoRelayThatNeedNot() throws IOException {
    Agent proxy = new Agent("proxy", "hss");
    proxy.apply(
        new SettingsEvent.PeerStored(new HostName("dra"), new Peer(PeerRole.RELAY, null, null)));
    proxy.apply(
        new SettingsEvent.ServerStored(
            new HostName("as"),
            new ApplicationServer(
                null, Set.of(), Set.of(), Set.of(), new ConnectionPolicy(List.of(), true))));
    ScriptedPeer hss = proxy.connect("hss");
    ScriptedPeer relay = proxy.connect("dra");
    assertThat(hss.ask(notification(hss)).result()).isEqualTo(Result.UNABLE_TO_DELIVER);
    assertThat(relay.received()).as("the CEA alone").hasSize(1);
  }

  @Test
  void aDialledPeerMustBeTheOneThatWasMeant() {
    Agent impostor = new Agent("impostor", "first");
    Dial dial =
        new Dial(
            new NioEventLoopGroup(1),
            new Origin(new HostName("first"), ScriptedPeer.REALM),
            CommandCode.SERVED,
            Duration.ofMinutes(1),
            Duration.ofMinutes(1));
    open.add(dial.threads()::shutdownGracefully);
    assertThatThrownBy(
            () ->
                dial.open(
                        impostor.server.address(),
                        new HostName("second"),
                        channel -> request -> new CompletableFuture<>())
                    .join())
        .hasMessageContaining("is impostor, not second");
  }

  private static Packet notification(ScriptedPeer sender) {
    Packet request = sender.origin().request(CommandCode.PUSH_NOTIFICATION);
    request
        .avps()
        .add(Attribute.DESTINATION_HOST, "as")
        .add(Attribute.DESTINATION_REALM, "ims.test");
    return request;
  }

  /** A proxy whose map gives every user the same HSSs. */
  private final class Agent {
    final Peers peers = new Peers();
    final DiameterServer server;
    volatile Settings settings = Settings.EMPTY;

    Agent(String name, String... servers) {
      List<HostName> hosts = Stream.of(servers).map(HostName::new).toList();
      apply(
          new SettingsEvent.ServerStored(
              new HostName("as"), new ApplicationServer(null, Set.of(), Set.of(), Set.of())));
      hosts.forEach(
          host ->
              apply(
                  new SettingsEvent.PeerStored(
                      host, new Peer(PeerRole.HSS, null, new HostName(host + ".realm")))));
      DhMap dhMap =
          (DhMap)
              Proxy.newProxyInstance(
                  DhMap.class.getClassLoader(),
                  new Class<?>[] {DhMap.class},
                  (self, find, user) -> completedFuture(Optional.of(hosts)));
      Origin origin = new Origin(new HostName(name), ScriptedPeer.REALM);
      server =
          new DiameterServer(
              new InetSocketAddress("127.0.0.1", 0),
              origin,
              Duration.ofMinutes(1),
              () -> settings,
              peers,
              new ProxyAgent(
                  origin,
                  new Dh(dhMap, () -> settings),
                  () -> settings,
                  peers,
                  Duration.ofSeconds(2)),
              OverloadSettings.USUAL);
      open.add(server);
    }

    void apply(SettingsEvent event) {
      settings = settings.apply(new Stamped(Instant.EPOCH, Author.API, event));
    }

    ScriptedPeer connect(String host) throws IOException {
      ScriptedPeer wire = new ScriptedPeer(server.address(), host).greet();
      open.add(wire);
      await().until(() -> peers.connected().contains(new HostName(host)));
      return wire;
    }

    void dial(String host, Agent other) {
      apply(
          new SettingsEvent.PeerStored(
              new HostName(host),
              new Peer(
                  PeerRole.HSS,
                  new Peer.Endpoint("127.0.0.1", other.server.address().getPort()),
                  null)));
      await().until(() -> !peers.connected().isEmpty() && !other.peers.connected().isEmpty());
    }
  }
}
