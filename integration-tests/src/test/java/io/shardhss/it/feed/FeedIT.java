package io.shardhss.it.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.cluster.store.Store;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.Tables;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.WebhookReceiver;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/**
 * The change feed of one node. Its changes are made at the start, so that the tests' waits overlap.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FeedIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(1);
  private static final String KEYSPACE = TestBed.unique("feed");
  private static final String PORT = Integer.toString(FreePorts.next());
  private static final List<String> SEED = List.of("--seed", "127.0.0.1:" + PORT);
  private static final int UPDATES = 20;
  private static final List<String> FAULTY = List.of("redirect", "endless", "slow");

  private static final WebhookReceiver LIVE = new WebhookReceiver(request -> request == 0);
  private static final WebhookReceiver BILLING = new WebhookReceiver(request -> false);
  private static FaultyReceivers faulty;
  private static Instant lateWrite;
  private static LocalNode node;
  private static Api api;
  private static Store store;

  @BeforeAll
  static void makeChanges() throws IOException {
    faulty = new FaultyReceivers();
    lateWrite = CrashedPast.leaveIn(KEYSPACE);
    node =
        TestBed.node(
                KEYSPACE,
                SEED,
                Map.of(
                    "HSS_CHANGES_RETENTION",
                    "1h",
                    "HSS_CLUSTER_PORT",
                    PORT,
                    "HSS_CLUSTER_WARM_UP",
                    "0s"))
            .launch()
            .awaitReady();
    api = node.api();
    store = Store.open(EmbeddedNode.settings(KEYSPACE, TestBed.cassandra()));
    api.put("/v1/webhooks/live", LIVE.definition());
    assertThat(
            put(
                    "billing",
                    "{'url': '%s', 'secret': 'wrong', 'kinds': ['subscriber']}"
                        .formatted(BILLING.url()))
                .status())
        .isEqualTo(201);
    FAULTY.forEach(
        fault -> put(fault, "{'url': '%s', 'secret': 'hunter23'}".formatted(faulty.url(fault))));

    String alice = api.provision("alice");
    try (ScriptedPeer server = ScriptedPeer.server(node)) {
      for (int sequence = 0; sequence < UPDATES; sequence++) {
        server.update(alice, sequence, "private" + sequence);
      }
      server.watch(alice);
      server.update(api.provision("carol"), 0, "private");
    }
    api.put(
        "/v1/identities/" + Api.segment(alice) + "/registration",
        "{\"privateIdentity\": \"alice@ims.test\", \"state\": \"REGISTERED\", \"scscf\":"
            + " \"sip:scscf\"}");
    assertThat(api.delete("/v1/subscribers/alice").status()).isEqualTo(204);
    api.provision("last");
    await().atMost(TIMEOUT).until(() -> !of("last", readAll(1000)).isEmpty());
  }

  @AfterAll
  static void stop() throws Exception {
    for (AutoCloseable part : Arrays.asList(node, store, faulty, LIVE, BILLING)) {
      if (part != null) {
        part.close();
      }
    }
  }

  @Test
  @Order(1)
  void pagesOfAnySizeGiveTheLinesOfTheHistoryInTheirOrder() {
    List<JsonNode> all = readAll(3);
    List<JsonNode> history =
        new ArrayList<>(
            api.get("/v1/subscribers/alice/history").json().get("items").valueStream().toList());
    Collections.reverse(history);

    assertThat(all).isEqualTo(readAll(1000));
    assertThat(texts(of("alice", all), "at", "author", "kind"))
        .isEqualTo(texts(history, "at", "author", "kind"));
    assertThat(texts(all, "kind"))
        .contains("subscriber", "repository-data", "activity", "watchers");
    assertThat(
            of("alice", all).stream()
                .filter(item -> item.has("sequenceNumber"))
                .map(item -> item.get("sequenceNumber").asInt()))
        .containsExactlyElementsOf(IntStream.rangeClosed(0, UPDATES).boxed().toList());
    assertThat(texts(of("alice", all), "kind", "action"))
        .startsWith("subscriber created", "repository-data created", "repository-data changed")
        .endsWith("subscriber deleted", "repository-data deleted");
    assertThat(all.toString()).doesNotContain("private", "hunter22");
  }

  @Test
  @Order(2)
  void changesThatWereNeverConfirmedArriveAndALateWriteDoesNot() {
    List<JsonNode> all = readAll(1000);

    assertThat(texts(of("crashed", all), "kind", "sequenceNumber"))
        .containsExactly("subscriber ", "repository-data 0", "repository-data 1");
    assertThat(texts(all, "at")).doesNotContain(lateWrite.toString());
    assertThat(texts(of("imported", all), "kind", "action")).containsExactly("subscriber created");
  }

  @Test
  @Order(3)
  void aWebhookGetsSignedItemsAfterARefusalWhileOthersAreDead() {
    await().atMost(TIMEOUT).until(() -> !of("last", LIVE.items()).isEmpty());

    assertThat(LIVE.items())
        .isEqualTo(
            readAll(1000).stream()
                .filter(item -> item.get("subscriber").asText().matches("alice|carol|last"))
                .toList());
    assertThat(LIVE.pages()).noneMatch(page -> page.get("gap").asBoolean());
    assertThat(api.metric("hss_webhook_requests_total{outcome=\"failed\",webhook=\"live\"}"))
        .hasValue(1);
    await().atMost(TIMEOUT).until(() -> backlog("live") == 0);
    assertThat(FAULTY).allSatisfy(fault -> assertThat(backlog(fault)).isPositive());
    assertThat(api.metric("hss_webhooks_longest_backlog_seconds").orElseThrow()).isPositive();
  }

  @Test
  @Order(4)
  void aReplacedWebhookKeepsItsPlaceAndGetsOnlyItsKinds() {
    awaitLog("billing", "status 401");

    String secret =
        "{'url': '%s', 'secret': '%s'}".formatted(faulty.url("redirect"), BILLING.secret());
    assertThat(put("billing", secret).status()).isEqualTo(200);
    assertThat(
            put("billing", "{'url': '%s', 'kinds': ['subscriber']}".formatted(BILLING.url()))
                .status())
        .isEqualTo(200);

    await()
        .atMost(TIMEOUT)
        .untilAsserted(
            () ->
                assertThat(texts(BILLING.items(), "subscriber", "action"))
                    .containsExactly(
                        "alice created", "carol created", "alice deleted", "last created"));
  }

  @Test
  @Order(5)
  void aSecretIsNeitherReturnedNorLoggedNorStoredInTheClear() {
    assertThat(api.get("/v1/webhooks/live").json().properties())
        .extracting(Map.Entry::getKey)
        .containsExactly("url", "kinds");
    assertThat(List.of(api.get("/v1/webhooks").body(), node.program().output()))
        .allSatisfy(
            text -> assertThat(text).contains("billing").doesNotContain(LIVE.secret(), "hunter23"));
    assertThat(new Tables(store).holding(List.of(LIVE.secret(), "hunter23"))).isEmpty();
    assertThat(new Tables(store).rows("SELECT subscriber FROM $.subscriber_keys"))
        .containsOnlyOnce("webhook:billing");
  }

  @Test
  @Order(6)
  void badInputIsRefusedWithItsCause() {
    String url = "'url': '" + LIVE.url() + "'";
    Map.of(
            "{" + url.replace("http", "ftp") + ", 'secret': 's'}",
            "http or https",
            "{" + url.replace("//", "//me:pw@") + ", 'secret': 's'}",
            "must not hold a user",
            "{" + url + "}",
            "needs a secret",
            "{" + url + ", 'secret': ''}",
            "secret must have",
            "{" + url + ", 'secret': 's', 'kinds': []}",
            "at least one",
            "{" + url + ", 'secret': 's', 'kinds': ['bills']}",
            "kinds[0] must be one of")
        .forEach((body, cause) -> assertRefused(put("bad", body), 400, cause));
    assertRefused(put("two%20words", LIVE.definition()), 400, "is not a name");
    assertRefused(api.get("/v1/webhooks/bad"), 404, "no webhook bad");
    assertRefused(api.get("/v1/changes?after=yesterday"), 400, "after takes the next");
  }

  @Test
  @Order(7)
  void anErasureTakesEvenTheLatestChangesOutOfTheFeed() {
    Tables tables = new Tables(store);
    List<String> names =
        List.of(
            "carol",
            tables
                .rows(
                    "SELECT alias_group FROM $.directory WHERE identity = '"
                        + EmbeddedNode.uri("carol").key()
                        + "'")
                .get(0));
    List<JsonNode> others =
        readAll(1000).stream()
            .filter(item -> !item.get("subscriber").asText().equals("carol"))
            .toList();
    assertThat(tables.holding(names)).contains("changes");

    assertThat(api.send("POST", "/v1/subscribers/carol/erase", "").status()).isEqualTo(204);

    assertThat(tables.holding(names)).isEmpty();
    assertThat(readAll(2)).isEqualTo(others);
  }

  @Test
  @Order(8)
  void noRedirectIsFollowedAndAnAnswerIsBoundedInSizeAndTime() {
    awaitLog("redirect", "status 307");
    awaitLog("endless", "exceeds 64 KiB");
    awaitLog("slow", "not answered within 10 s");

    await().atMost(TIMEOUT).until(faulty::wasHungUpOn);
    assertThat(faulty.redirected()).isZero();
    assertThat(api.delete("/v1/webhooks/slow").status()).isEqualTo(204);
    await().atMost(TIMEOUT).until(() -> backlog("slow") < 0);
  }

  @Test
  @Order(9)
  void whileANodeLacksTheSettingThereIsNoFeedAndAfterwardsAllAreToldOfTheGap() {
    String cursor = api.get("/v1/changes").json().get("next").asText();

    try (LocalNode lacking =
        TestBed.node(KEYSPACE, SEED, Map.of("HSS_CLUSTER_WARM_UP", "0s")).launch().awaitReady()) {
      await()
          .atMost(TIMEOUT)
          .during(Duration.ofSeconds(3))
          .untilAsserted(
              () -> assertRefused(api.get("/v1/changes"), 503, "once all nodes have that setting"));
      assertThat(lacking.program().stop()).isZero();
    }

    await()
        .atMost(TIMEOUT)
        .untilAsserted(
            () -> assertRefused(api.get("/v1/changes?after=" + cursor), 410, "began anew"));
    await()
        .atMost(TIMEOUT)
        .until(() -> LIVE.pages().stream().anyMatch(page -> page.get("gap").asBoolean()));
  }

  private static List<JsonNode> readAll(int limit) {
    List<JsonNode> items = new ArrayList<>();
    String after = "";
    while (true) {
      Api.Answer answer = api.get("/v1/changes?limit=" + limit + after);
      assertThat(answer.status()).as(answer.body()).isEqualTo(200);
      JsonNode page = answer.json();
      page.get("items").forEach(items::add);
      if (page.get("items").size() < limit) {
        return items;
      }
      after = "&after=" + page.get("next").asText();
    }
  }

  private static List<JsonNode> of(String subscriber, List<JsonNode> items) {
    return items.stream()
        .filter(item -> item.get("subscriber").asText().equals(subscriber))
        .toList();
  }

  private static List<String> texts(List<JsonNode> items, String... fields) {
    return items.stream()
        .map(
            item ->
                Stream.of(fields)
                    .map(field -> item.path(field).asText())
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  private static Api.Answer put(String name, String body) {
    return api.send("PUT", "/v1/webhooks/" + name, body.replace('\'', '"'));
  }

  /** It is negative for a webhook that has no such metric. */
  private static double backlog(String webhook) {
    return api.metric("hss_webhook_backlog_seconds{webhook=\"" + webhook + "\"}").orElse(-1);
  }

  private static void awaitLog(String webhook, String cause) {
    await()
        .atMost(TIMEOUT)
        .untilAsserted(
            () ->
                assertThat(node.program().output())
                    .containsPattern("Webhook " + webhook + " has not taken.*" + cause));
  }

  private static void assertRefused(Api.Answer answer, int status, String cause) {
    assertThat(answer.status()).as(answer.body()).isEqualTo(status);
    assertThat(answer.json().get("detail").asText()).contains(cause);
  }
}
