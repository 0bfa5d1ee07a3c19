package io.shardhss.it.monitoring;

import static io.shardhss.it.monitoring.TraceReader.fields;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.SampleSubscriber;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Traces and refusals on one node. The steps are those of TS 29.328 §6.1. */
class TraceIT {
  private final LocalNode node = TestBed.node();
  private final Api api = node.api();
  private ScriptedPeer server;
  private SampleSubscriber customer;
  private TraceReader trace;

  @BeforeEach
  void begin() throws IOException {
    server = ScriptedPeer.server(node);
    customer = new SampleSubscriber(api, server.name());
    trace = new TraceReader(api, customer.sip);
  }

  @AfterEach
  void end() throws IOException {
    server.close();
  }

  @Test
  void anUnknownUserIsTracedInAnySpellingAndFromWhenItIsProvisionedWithItsKin() throws IOException {
    String name = TestBed.unique("stranger");
    TraceReader stranger = new TraceReader(api, "SIP:" + name + "@IMS.test");
    String spelled = "sip:" + name + "@ims.TEST;transport=tcp";
    server.ask(server.pull(spelled));
    server.ask(server.pull(customer.sip));

    List<JsonNode> news = stranger.news(api);
    assertThat(news).hasSize(1);
    assertThat(fields(news.get(0), "kind", "command", "originHost", "identity", "subject"))
        .isEqualTo(
            "request|Sh-Pull|%s|%s|RepositoryData %s"
                .formatted(server.origin().host(), spelled, EmbeddedNode.SERVICE.name()));
    assertThat(fields(news.get(0), "result", "experimental", "resultName", "refused", "step"))
        .isEqualTo(
            "5001|true|DIAMETER_ERROR_USER_UNKNOWN|true|"
                + "TS 29.328 §6.1.1.1, step 2: the user must exist");

    api.provision(name);
    assertThat(stranger.news(api)).isEmpty();
    server.ask(named(server.pull("sip:other@ims.test"), name + "@ims.test"));
    assertThat(stranger.news(api)).hasSize(1);
  }

  @Test
  void aTraceCoversTheSubscribersOtherIdentitiesAndNobodyElse() throws IOException {
    List<String> relatedIdentities =
        List.of(customer.psi, customer.msisdn, customer.external, customer.inWildcardedPsi);
    for (String user : relatedIdentities) {
      server.ask(server.requests().pull(user, Topic.of(DataReference.CHARGING_INFORMATION)));
    }
    server.ask(server.pull("sip:" + customer.name + "-hall7@ims.test"));

    assertThat(trace.news(api))
        .map(entry -> fields(entry, "identity", "refused", "step"))
        .isEqualTo(relatedIdentities.stream().map(user -> user + "|false|").toList());
  }

  @Test
  void eachRefusalOfAPullOrASubscriptionNamesItsStep() throws IOException {
    Topic criteria =
        Topic.of(DataReference.INITIAL_FILTER_CRITERIA).with(new ServerName("sip:other"));
    Topic dsai = Topic.of(DataReference.DSAI).with(server.name()).tagged("absent");
    refusedAt("§6.1.1.1, step 2a:", named(server.pull(customer.sip), "other@ims.test"));
    refusedAt("§6.1.1.1, step 3:", server.pull(customer.msisdn));
    refusedAt("§6.1.1.1: a server", server.requests().pull(customer.sip, criteria));
    refusedAt("§6.1.3.1, step 3a:", server.requests().subscribe(customer.sip, List.of(dsai)));
    refusedAt("§6.1.3.1, step 5:", server.subscribe(customer.sip));
    api.put("/v1/application-servers/" + server.origin().host(), "{\"permissions\": {}}");
    refusedAt("§6.1.1.1, step 1:", server.pull(customer.sip));
    refusedAt("§6.1.2.1, step 1:", server.change(customer.sip, 0, "x"));
    refusedAt("§6.1.3.1, step 1:", server.subscribe(customer.sip));
  }

  @Test
  void eachRefusalOfAnUpdateNamesItsStep() throws IOException {
    refusedAt("§6.1.2.1, step 3:", server.change(customer.msisdn, 0, "x"));
    refusedAt(
        "§6.1.2.1, step 4:",
        edit(
            customer.inWildcardedPsi,
            18,
            "<Extension><PSIActivation>0</PSIActivation></Extension>"));
    refusedAt("§6.1.2.1, step 6: the sequence", server.change(customer.sip, 5, "x"));
    refusedAt("§6.1.2.1, step 6: a new item", server.change(customer.sip, 0, null));
    refusedAt("§6.1.2.1, step 6: the data", server.change(customer.sip, 0, "x".repeat(70_000)));
  }

  @Test
  void aRefusalOnSwxOrZhNamesItsStepAndIsCounted() throws IOException {
    SampleSim phone = new SampleSim(api);
    trace = new TraceReader(api, phone.sip);
    try (ScriptedPeer aaa = ScriptedPeer.peer(node, "aaa");
        ScriptedPeer bsf = ScriptedPeer.peer(node, "bsf")) {
      refusedAt(
          "TS 29.273 §8.1.2.1.2: the user must have non-3GPP access",
          aaa,
          aaa.swx().vectors(phone.imsi, 1));
      phone.put(phone.path + "/suspension", "{}");
      refusedAt(
          "TS 29.109 §4.2: the subscriber must not be suspended",
          bsf,
          bsf.zh().bootstrap(phone.owner));
    }
    assertThat(api.get("/metrics").body()).containsPattern("command=\"Zh-MAR\".*5012");
  }

  @Test
  void aRefusalByTheBaseProtocolIsTracedToo() throws IOException {
    Packet astray = server.pull(customer.sip);
    astray.avps().set(Attribute.DESTINATION_REALM, "elsewhere.test");
    refusedAt("RFC 6733 §6.1.4:", astray);
    Packet keyless = server.pull(customer.sip);
    keyless.avps().remove(Attribute.SERVICE_INDICATION);
    refusedAt("RFC 6733 §7.1.5:", keyless);
  }

  @Test
  void neitherListHoldsServiceData() throws IOException {
    server.update(customer.sip, 0, "<confidential/>");
    server.ask(server.pull(customer.sip));
    Packet malformed = server.change(customer.sip, 1, "<confidential>");
    assertThat(server.ask(malformed).explanation()).contains("confidential");

    assertThat(trace.news(api).toString())
        .contains("RepositoryData " + EmbeddedNode.SERVICE.name(), "not well-formed")
        .doesNotContain("confidential");
    assertThat(api.get("/v1/refusals").body())
        .contains("not well-formed")
        .doesNotContain("confidential");
  }

  @Test
  void aNotificationForAnAbsentServerIsShownAsOwed() throws IOException {
    server.update(customer.sip, 0, "v0");
    String absent;
    try (ScriptedPeer watcher = ScriptedPeer.server(node)) {
      watcher.watch(customer.sip);
      absent = watcher.origin().host().name();
    }
    await().until(() -> !api.get("/v1/cluster").body().contains('"' + absent + '"'));
    server.update(customer.sip, 1, "v1");

    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> trace.news(api).toString().contains(absent + " is not connected"));
  }

  @Test
  void theCommandFollowsAUserAndListsRefusalsAndTurnedAwayPeers() throws IOException {
    Map<String, String> access = Map.of("HSS_API_TOKEN", api.token(), "HSS_URL", api.url());
    try (ScriptedPeer stranger = new ScriptedPeer(node.diameter(), "stranger.ims.test");
        Program live = TestBed.hss(access, "trace", customer.msisdn, "--count", "1")) {
      assertThat(stranger.ask(stranger.cer(CommandCode.SH)).result())
          .isEqualTo(Result.UNKNOWN_PEER);
      live.awaitOutput("Tracing");
      server.ask(server.subscribe(customer.sip));
      assertThat(live.awaitExit()).isZero();
      assertThat(live.output())
          .contains("Sh-Subs-Notif from " + server.origin().host(), "(5106)", "§6.1.3.1, step 5");
    }
    Program list = TestBed.hss(access, "trace", "--refusals");
    assertThat(list.awaitExit()).isZero();
    assertThat(list.output())
        .containsSubsequence("turned away", "stranger.ims.test is not known", customer.sip);
  }

  @Test
  void anErasedSubscriberLeavesTheRefusalsEvenUnderAnIdentityThatItHadLost() throws IOException {
    String refusals = "/v1/refusals?q=" + Api.segment("E5106 " + customer.psi);
    TraceReader byId = new TraceReader(api, customer.name);
    server.ask(server.subscribe(customer.psi));
    assertThat(byId.news(api)).hasSize(1);
    api.provision(customer.name);
    assertThat(api.get(refusals).json().get("items")).hasSize(1);

    assertThat(api.send("POST", "/v1/subscribers/" + customer.name + "/erase", "").status())
        .isEqualTo(204);
    assertThat(api.get(refusals).json().get("items")).isEmpty();
  }

  @Test
  void aDialThatNobodyTakesIsListedWithItsCause() {
    String host = TestBed.unique("absent") + ".ims.test";
    String address = "127.0.0.1:" + FreePorts.next();
    api.put("/v1/peers/" + host, "{\"role\": \"relay\", \"address\": \"%s\"}".formatted(address));
    JsonNode entry =
        await()
            .atMost(Duration.ofMinutes(1))
            .until(
                () -> api.get("/v1/refusals?q=dial+failed+" + host).json().at("/items/0"),
                JsonNode::isObject);
    api.delete("/v1/peers/" + host);
    assertThat(fields(entry, "kind", "dialled", "address", "detail"))
        .isEqualTo(
            "connection|true|%1$s|No peer can be reached at %1$s: Connection refused"
                .formatted(address));
  }

  @Test
  void aWrongCallIsToldItsCause() {
    assertThat(api.get("/v1/trace/x?after=%3Cb%3E").body()).contains("400", "is not a cursor");
    assertThat(api.get("/v1/trace/a%0Ab").body()).contains("400", "control character");
    assertThat(api.get("/v1/refusals?limit=0").body()).contains("400", "limit must lie");
    assertThat(new Api(api.url(), "wrong").get("/v1/refusals").status()).isEqualTo(401);
  }

  private void refusedAt(String step, Packet request) throws IOException {
    refusedAt(step, server, request);
  }

  private void refusedAt(String step, ScriptedPeer sender, Packet request) throws IOException {
    sender.ask(request);
    assertThat(trace.news(api))
        .singleElement()
        .satisfies(entry -> assertThat(entry.path("step").asText()).as("%s", entry).contains(step));
  }

  private Packet edit(String user, int reference, String imsData) {
    Packet update = server.change(user, 0, "x");
    update
        .avps()
        .remove(Attribute.DATA_REFERENCE)
        .add(Attribute.DATA_REFERENCE, reference)
        .set(Attribute.USER_DATA, "<Sh-Data><Sh-IMS-Data>" + imsData + "</Sh-IMS-Data></Sh-Data>");
    return update;
  }

  private static Packet named(Packet request, String userName) {
    request.avps().add(Attribute.USER_NAME, userName);
    return request;
  }
}
