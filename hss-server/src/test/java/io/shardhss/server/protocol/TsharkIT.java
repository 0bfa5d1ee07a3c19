package io.shardhss.server.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shardhss.core.data.IdentitySet;
import io.shardhss.core.data.Topic;
import io.shardhss.core.entity.Done;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.network.Domain;
import io.shardhss.core.network.Locating;
import io.shardhss.core.settings.DataReference;
import io.shardhss.diameter.sh.ShRequests;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import io.shardhss.server.fixture.MockHss;
import io.shardhss.server.fixture.Wire;
import io.shardhss.server.fixture.Workbench;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Wireshark's decoder reads each kind of message that the server and the client send. */
class TsharkIT {
  private final List<byte[]> frames = new ArrayList<>();

  @Test
  void everyKindOfMessageDecodesWithoutAWarning() throws IOException {
    assumeTrue(
        Workbench.isInstalled("tshark") && Workbench.isInstalled("text2pcap"),
        "tshark is not installed");
    LocalNode node = Workbench.node();
    try (Wire stranger = new Wire(node.diameter(), "stranger");
        Wire writer = Wire.server(node);
        Wire watcher = Wire.server(node)) {
      stranger.ask(stranger.cer(CommandCode.SH));
      converse(node, writer, watcher);
      provokeErrors(writer);
      writer.ask(kept(writer.origin().request(CommandCode.DEVICE_WATCHDOG)));
      await()
          .atMost(Duration.ofMinutes(1))
          .until(
              () ->
                  watcher.received().stream()
                      .map(Packet::decode)
                      .anyMatch(packet -> packet.is(CommandCode.DEVICE_WATCHDOG)));
      node.api().delete("/v1/application-servers/" + watcher.origin().host());
      writer.ask(watcher.reply(Result.SUCCESS).packet());
      Stream.of(stranger, writer, watcher).forEach(wire -> frames.addAll(wire.received()));
    }
    frames.add(clientsGreeting());
    frames.add(overloadReport());

    Path folder = Workbench.folder("tshark");
    Path dump =
        Files.write(
            folder.resolve("frames.txt"),
            frames.stream()
                .map(frame -> "000000 " + HexFormat.ofDelimiter(" ").formatHex(frame))
                .toList());
    String capture = folder.resolve("frames.pcap").toString();
    Program.run("text2pcap", "-T", "3868,3868", dump.toString(), capture);
    List<String> rows =
        Program.run(
                "tshark",
                "-r",
                capture,
                "-T",
                "fields",
                "-e",
                "diameter.cmd.code",
                "-e",
                "diameter.flags.request",
                "-e",
                "_ws.expert.message")
            .lines()
            .filter(row -> row.contains("\t"))
            .toList();
    assertThat(rows).hasSameSizeAs(frames);
    assertThat(
            rows.stream()
                .map(row -> row.strip().replace("True", "1").replace("False", "0"))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(257, 280, 282, 306, 307, 308, 309)
                .flatMap(code -> Stream.of(code + "\t1", code + "\t0"))
                .toList());
  }

  private void converse(LocalNode node, Wire writer, Wire watcher) throws IOException {
    String name = Workbench.unique("user");
    String user = node.api().provision(name);
    writer.ask(kept(writer.pull(user)));
    writer.ask(kept(writer.change(user, 0, "<a/>")));
    writer.ask(writer.pull(user));
    Packet subscription = watcher.subscribe(user);
    subscription
        .avps()
        .add(Attribute.EXPIRY_TIME, Instant.now().plusSeconds(600))
        .add(Attribute.USER_NAME, name + "@ims.test")
        .add(
            Attribute.PROXY_INFO,
            new Avps().add(Attribute.PROXY_HOST, "dra").add(Attribute.PROXY_STATE, "state"));
    watcher.ask(kept(subscription));
    writer.update(user, 1, "<b/>");
    kept(watcher.origin().answer(watcher.reply(Result.SUCCESS).packet(), Result.SUCCESS));
    writer.ask(kept(writer.change(user, 7, "<stale/>")));
    writer.ask(
        kept(
            writer
                .requests()
                .pull(
                    user,
                    List.of(
                        Topic.of(DataReference.IMS_PUBLIC_IDENTITY).with(IdentitySet.ALIAS),
                        Topic.of(DataReference.DSAI).with(writer.name()).tagged("tag"),
                        Topic.of(DataReference.LOCATION_INFORMATION).with(Domain.EPS)),
                    Set.of(
                        Locating.Wish.TIME_ZONE,
                        Locating.Wish.RAT_TYPE,
                        Locating.Wish.SERVING_NODES_ONLY))));
    node.api().delete("/v1/subscribers/" + name);
    watcher.reply(Result.SUCCESS);
  }

  private void provokeErrors(Wire server) throws IOException {
    ShRequests requests = new ShRequests(server.origin(), Wire.REALM);
    Packet noUser = server.origin().request(CommandCode.USER_DATA);
    noUser.avps().add(Attribute.DESTINATION_REALM, "ims.test");
    List<Long> results = new ArrayList<>();
    for (Packet request :
        List.of(
            kept(server.pull("15550100")),
            server.pull("no:uri"),
            noUser,
            requests.pull("sip:a@b", Topic.of(DataReference.REPOSITORY_DATA)),
            new ShRequests(server.origin(), new HostName("elsewhere"))
                .pull("sip:a@b", Topic.of(DataReference.IMSI)))) {
      results.add(server.ask(request).result().code());
    }
    assertThat(results).containsExactly(5001L, 5004L, 5005L, 5005L, 3003L);
  }

  /** The answer to a request whose turn never comes. */
  private byte[] overloadReport() throws IOException {
    CompletableFuture<Done> over = new CompletableFuture<>();
    try (MockHss hss =
            new MockHss(
                4,
                request -> over.thenApply(done -> MockHss.ORIGIN.answer(request, Result.SUCCESS)));
        Wire server = hss.connect("as")) {
      server.pipeline(Collections.nCopies(5, kept(MockHss.withDoic(server.pull("sip:a@b")))));
      Packet refusal = server.nextAnswer().packet();
      over.complete(Done.DONE);
      assertThat(refusal.avps().all(Attribute.OC_OLR)).hasSize(1);
      return refusal.encode();
    }
  }

  /** The CER of hss sh, taken at a socket that then hangs up. */
  private static byte[] clientsGreeting() throws IOException {
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Program client =
            Workbench.hss(
                Map.of(),
                "sh",
                "pull",
                "--hss",
                "127.0.0.1:" + listener.getLocalPort(),
                "sip:a@b",
                "svc")) {
      listener.setSoTimeout(60_000);
      byte[] frame;
      try (Socket socket = listener.accept()) {
        frame = Wire.readFrame(socket);
      }
      assertThat(client.awaitExit()).isEqualTo(1);
      return frame;
    }
  }

  private Packet kept(Packet packet) {
    frames.add(packet.encode());
    return packet;
  }
}
