package io.shardhss.it.monitoring;

import static io.shardhss.it.monitoring.TraceReader.fields;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.diameter.s6a.S6aRequests;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.Documents;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Two nodes that log at debug level, the first in text and the second in JSON. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TwoNodesIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(1);
  private static final String MASTER_KEY =
      "6d61737465722d6b65792d6f662d7468652d746573742d6e6f6465732d303031";
  private static final String READER = "token-that-only-reads-0123456789";
  private static final String K = "465b5ce8b199b49faa5f0a2ee238a6bc";
  private static final String OPC = "cd63cb71954a9f4e48a5994e37a02baf";
  private static final String PASSWORD = "correct-horse-battery";
  private static final String SUBSCRIBER =
      """
      {"privateIdentities": [{"id": "keyed@ims.test", "password": "%s", "aka": {"k": "%s", "opc": "%s"}}],
       "publicIdentities": [{"uri": "sip:keyed@ims.test"}]}\
      """
          .formatted(PASSWORD, K, OPC);

  private static final int FIRST_PORT = FreePorts.next();
  private static final int SECOND_PORT = FreePorts.next();
  private static final String FIRST = "127.0.0.1:" + FIRST_PORT;
  private static final String SECOND = "127.0.0.1:" + SECOND_PORT;
  private static LocalNode first;
  private static LocalNode second;

  @BeforeAll
  static void launch() {
    String keyspace = TestBed.unique("two");
    first = launch(keyspace, FIRST_PORT, "full", "text");
    second = launch(keyspace, SECOND_PORT, "front-end", "json");
    first.awaitReady();
    second.awaitReady();
  }

  @AfterAll
  static void stop() {
    first.close();
    second.close();
  }

  @Test
  @Order(1)
  void aTraceShowsAllMembersOnceWhicheverIsAsked() throws IOException {
    String user = first.api().provision("alice");
    try (ScriptedPeer writer = ScriptedPeer.server(first);
        ScriptedPeer watcher = ScriptedPeer.server(second)) {
      writer.update(user, 0, "v0");
      TraceReader trace = new TraceReader(first.api(), user);
      watcher.watch(user);
      writer.update(user, 1, "v1");
      watcher.reply(Result.TOO_MUCH_DATA);

      List<JsonNode> seen = new ArrayList<>();
      await()
          .atMost(TIMEOUT)
          .until(() -> seen.addAll(trace.news(second.api())) && seen.toString().contains("5008"));
      assertThat(seen)
          .filteredOn(entry -> entry.has("result"))
          .map(entry -> fields(entry, "node", "kind", "command", "peer", "result"))
          .containsExactlyInAnyOrder(
              SECOND + "|request|Sh-Subs-Notif|" + watcher.origin().host() + "|2001",
              FIRST + "|request|Sh-Update|" + writer.origin().host() + "|2001",
              SECOND + "|notification|Sh-Notif|" + watcher.origin().host() + "|5008");
      assertThat(trace.news(first.api())).isEmpty();

      writer.ask(writer.pull("sip:nobody@ims.test"));
      assertThat(TraceReader.items(TraceReader.get(second.api(), "/v1/refusals")))
          .map(entry -> fields(entry, "node", "result"))
          .containsExactly(FIRST + "|5001", SECOND + "|5008");
      JsonNode cluster = TraceReader.get(first.api(), "/v1/cluster");
      assertThat(cluster.path("realm").asText()).isEqualTo("ims.test");
      assertThat(cluster.at("/members/0/requests/Sh-Update").toString())
          .isEqualTo("{\"answered\":2,\"refused\":0}");
      assertThat(cluster.at("/members/1/requests/Sh-Notif").toString())
          .isEqualTo("{\"answered\":1,\"refused\":1}");
    }
  }

  @Test
  @Order(2)
  void anErasureThroughOneMemberClearsTheRefusalsOfTheOther() {
    String refusals = "/v1/refusals?q=E5008";
    assertThat(first.api().get(refusals).json().get("items")).hasSize(1);
    first.api().send("POST", "/v1/subscribers/alice/erase?force=true", "");
    assertThat(first.api().get(refusals).json().get("items")).isEmpty();
  }

  @Test
  @Order(2)
  void noLogHoldsASecretEvenAfterBadRequests() throws IOException {
    for (LocalNode node : List.of(first, second)) {
      Api api = node.api();
      api.put("/v1/subscribers/keyed", SUBSCRIBER);
      for (String body :
          List.of(
              SUBSCRIBER,
              SUBSCRIBER.replace(K, K + "0"),
              SUBSCRIBER.replace('"' + PASSWORD + '"', PASSWORD),
              SUBSCRIBER.replace("\"opc\"", "\"opk\""),
              SUBSCRIBER.substring(0, SUBSCRIBER.indexOf(OPC) + OPC.length()))) {
        assertThat(api.send("PUT", "/v1/subscribers/rival", body).status()).isIn(400, 409);
      }
      assertThat(new Api(api.url(), READER).delete("/v1/subscribers/keyed").status())
          .isEqualTo(403);
      assertThat(new Api(api.url(), api.token() + "x").get("/v1/cluster").status()).isEqualTo(401);
      int http = Integer.parseInt(api.url().replaceFirst(".*:", ""));
      String header = "Authorization: Bearer " + api.token();
      for (int port : List.of(http, node.diameter().getPort())) {
        send(port, "GET /v1/%zz?token=" + api.token() + " HTTP/1.1\r\nHost: x\r\n\r\n");
        send(port, "GET / HTTP/1.1\r\nHost: x\r\n" + header.replace(":", " \0:") + "\r\n\r\n");
        send(port, "PUT /v1/peers/x HTTP/1.1\r\n" + header + "\r\nContent-Length: -1\r\n\r\n" + K);
      }
      node.program().awaitOutput("Turned away");
      assertThat(
              node.program().output() + api.get("/v1/refusals").body() + api.get("/metrics").body())
          .doesNotContainIgnoringCase(K, OPC, PASSWORD, MASTER_KEY, READER, api.token());
    }
  }

  @Test
  @Order(3)
  void aJsonLogIsOneObjectALineTheBannerIncluded() throws IOException {
    String log = second.program().output();
    for (String line : log.substring(0, log.lastIndexOf('\n')).lines().toList()) {
      assertThat(new ObjectMapper().readTree(line).fieldNames())
          .toIterable()
          .contains("time", "level", "logger", "message");
    }
    assertThat(log).contains("\"message\":\"ShardHSS is ready.\\n");
  }

  @Test
  @Order(4)
  void aQuestionAndAPushReachAnMmeThatIsConnectedToTheOtherNode() throws IOException {
    SampleSim phone = new SampleSim(second.api());
    try (ScriptedPeer mme = ScriptedPeer.peer(second, "mme");
        ScriptedPeer server = ScriptedPeer.server(first)) {
      phone.draw(mme);
      mme.expect(Result.SUCCESS, mme.s6a().attach(phone.imsi, S6aRequests.MME, 28));
      phone.add("'ambr': {'uplink': 7}");
      mme.serve(CommandCode.INSERT_SUBSCRIBER_DATA);
      server.write(
          server
              .requests()
              .pull(phone.sip, Topic.of(DataReference.USER_STATE).with(Domain.EPS))
              .encode());
      mme.serve(
          CommandCode.INSERT_SUBSCRIBER_DATA,
          Result.SUCCESS,
          answer ->
              answer.add(
                  Attribute.EPS_USER_STATE,
                  new Avps()
                      .add(Attribute.MME_USER_STATE, new Avps().add(Attribute.USER_STATE, 4))));
      assertThat(Documents.brief(server.nextAnswer())).contains("EPSUserState(4)");
      assertThat(first.program().output() + second.program().output()).doesNotContain(K, OPC);
    }
  }

  @Test
  @Order(5)
  void aMemberThatDoesNotAnswerIsNamed() {
    TraceReader trace = new TraceReader(first.api(), "sip:nobody@ims.test");
    second.program().signal("STOP");
    trace.news(first.api());
    assertThat(trace.last().path("silent").toString()).isEqualTo("[\"" + SECOND + "\"]");
  }

  private static void send(int port, String text) throws IOException {
    try (Socket socket = new Socket("127.0.0.1", port)) {
      socket.setSoTimeout((int) TIMEOUT.toMillis());
      socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
      socket.getInputStream().read();
    }
  }

  private static LocalNode launch(String keyspace, int port, String role, String format) {
    return TestBed.node(
            keyspace,
            List.of("--cluster-port", "" + port, "--seed", FIRST, "--cluster-role", role),
            Map.of(
                "HSS_LOG_LEVEL", "debug",
                "HSS_LOG_FORMAT", format,
                "HSS_MASTER_KEY", MASTER_KEY,
                "HSS_READ_ONLY_TOKEN", READER))
        .launch();
  }
}
