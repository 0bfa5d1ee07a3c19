package io.shardhss.it.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shardhss.core.model.data.IdentitySet;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.LocationRequest;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.procedure.cx.ServerAssignmentType;
import io.shardhss.diameter.cx.CxRequests;
import io.shardhss.diameter.s6a.S6aRequests;
import io.shardhss.diameter.sh.ShRequests;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.MockHss;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.it.fixture.Tshark;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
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
    Tshark.require();
    LocalNode node = TestBed.node();
    try (ScriptedPeer stranger = new ScriptedPeer(node.diameter(), "stranger");
        ScriptedPeer writer = ScriptedPeer.server(node);
        ScriptedPeer watcher = ScriptedPeer.server(node)) {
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

    assertThat(Tshark.decode(frames).stream().distinct())
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(257, 280, 282, 306, 307, 308, 309)
                .flatMap(code -> Stream.of(code + "\t1", code + "\t0"))
                .toList());
  }

  @Test
  void soDoesEveryKindOfMessageOnCxAndS6a() throws IOException {
    Tshark.require();
    LocalNode node = TestBed.node();
    SampleSim phone = new SampleSim(node.api());
    try (ScriptedPeer cscf = ScriptedPeer.peer(node, "cscf");
        ScriptedPeer mme = ScriptedPeer.peer(node, "mme");
        ScriptedPeer server = ScriptedPeer.server(node)) {
      phone.edit(
          "'charging'", "'ims': {'mandatoryCapabilities': [1], 'preferredScscfs': ['sip:s']}, $0");
      phone.add(
          "'ambr': {'downlink': 5000000000}, 'barring': 'home-apns', 'forbiddenAccess': ['geran'], 'staticAddresses': [{'apn': '%1$s', 'address': '192.0.2.7'}, {'apn': '%1$s', 'address': '2001:db8::7'}]"
              .formatted(phone.name));
      CxRequests cx = cscf.cx();
      for (Packet request :
          List.of(
              cx.authorize(phone.sip, phone.owner, "ims.test"),
              cx.authenticate(phone.sip, phone.owner, SampleSim.AKA),
              cx.authenticate(phone.sip, phone.owner, "SIP Digest"),
              cx.authenticate(phone.sip, phone.owner, "none"),
              cx.assign(ServerAssignmentType.REGISTRATION, phone.sip, phone.owner),
              cx.locate(phone.sip))) {
        cscf.ask(request);
      }
      S6aRequests s6a = mme.s6a();
      for (Packet request :
          List.of(
              s6a.vectors(phone.imsi, 2),
              s6a.vectors(
                  phone.imsi, Attribute.REQUESTED_UTRAN_GERAN_AUTHENTICATION_INFO, new Avps()),
              s6a.about(CommandCode.AUTHENTICATION_INFORMATION, phone.imsi),
              s6a.about(CommandCode.PURGE_UE, phone.imsi),
              s6a.attach(phone.imsi, S6aRequests.MME, 26),
              s6a.notice(phone.imsi, 0))) {
        mme.ask(request);
      }
      server.ask(
          server
              .requests()
              .subscribe(phone.sip, List.of(Topic.of(DataReference.UE_REACHABILITY_FOR_IP))));
      mme.serve(CommandCode.INSERT_SUBSCRIBER_DATA);
      phone.edit("(?s)'stnSr': '15559001',(.*)cdf1", "$1cdf2");
      cscf.serve(CommandCode.PUSH_PROFILE);
      mme.serve(CommandCode.DELETE_SUBSCRIBER_DATA);
      node.api().delete(phone.path);
      cscf.serve(CommandCode.REGISTRATION_TERMINATION);
      mme.serve(CommandCode.CANCEL_LOCATION);
      Stream.of(cscf, mme).forEach(wire -> frames.addAll(wire.received()));
    }
    // Wireshark remarks on the Subscription-Data of an IDR that only asks, which is to be empty.
    assertThat(
            Tshark.decode(frames).stream()
                .filter(row -> !row.matches("(257|280)\\t."))
                .map(row -> row.replace('\t', ' '))
                .distinct())
        .containsExactlyInAnyOrder(
            "300 0",
            "301 0",
            "302 0",
            "303 0",
            "304 1",
            "305 1",
            "316 0",
            "317 1",
            "318 0",
            "319 1 Data is empty",
            "320 1",
            "321 0",
            "323 0");
  }

  private void converse(LocalNode node, ScriptedPeer writer, ScriptedPeer watcher)
      throws IOException {
    String name = TestBed.unique("user");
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
                        LocationRequest.Flag.TIME_ZONE,
                        LocationRequest.Flag.RAT_TYPE,
                        LocationRequest.Flag.SERVING_NODES_ONLY))));
    node.api().delete("/v1/subscribers/" + name);
    watcher.reply(Result.SUCCESS);
  }

  private void provokeErrors(ScriptedPeer server) throws IOException {
    ShRequests requests = new ShRequests(server.origin(), ScriptedPeer.REALM);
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
        ScriptedPeer server = hss.connect("as")) {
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
            TestBed.hss(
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
        frame = ScriptedPeer.readFrame(socket);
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
