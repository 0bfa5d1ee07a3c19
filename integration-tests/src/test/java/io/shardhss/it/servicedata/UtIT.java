package io.shardhss.it.servicedata;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.TextNode;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.Topic;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.it.fixture.Documents;
import io.shardhss.it.fixture.Http;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.it.fixture.XcapClient;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A phone on Ut, beside an application server on Sh. */
class UtIT {
  private static final String XML = "MMTEL-Services";
  private static final String DIVERSION = "/~~/simservs/communication-diversion";

  private final LocalNode node = TestBed.node();
  private final Http http = new Http(node.api());
  private final String name = TestBed.unique("phone");
  private final String user = provision(name);
  private final String document = XcapClient.document(user);
  private final XcapClient phone = XcapClient.withPassword(node, name + "@ims.test", "secret");

  @Test
  void aPhonesChangeReachesTheWatcherAndTheOperatorsChangeThePhone() throws IOException {
    try (ScriptedPeer server = ScriptedPeer.server(node)) {
      List<Topic> topics = List.of(Topic.item(new ServiceIndication(XML)));
      server.ask(server.requests().subscribe(user, topics));
      XcapClient.Answer read = phone.get(document);
      assertThat(read.type()).isEqualTo("application/vnd.etsi.simservs+xml");

      XcapClient.Answer written =
          phone.put(
              document
                  + DIVERSION
                  + "/cp:ruleset/cp:rule%5B@id=%22cfu%22%5D?xmlns(cp=urn:ietf:params:xml:ns:common-policy)",
              "<cp:rule"
                  + " id='cfu'><cp:conditions/><cp:actions><forward-to><target>tel:+15550177</target></forward-to></cp:actions></cp:rule>",
              "If-Match: " + read.tag());

      assertThat(written.status()).isEqualTo(201);
      assertThat(new String(server.nextRequest().avps().one(Attribute.USER_DATA).bytes(), UTF_8))
          .contains("tel:+15550177", "operator-communication-diversion");
      assertThat(node.api().get("/v1/subscribers/" + name + "/history?limit=1").body())
          .contains("ut:" + name + "@ims.test");
      assertThat(phone.get(document, "--header", "If-None-Match: " + written.tag()).status())
          .isEqualTo(304);

      http.status("PUT", item(user, XML) + "/forwarding/unconditional", "{'target': '+15550188'}");

      assertThat(phone.get(document + DIVERSION + "/ruleset/rule[@id=\"cfu\"]").body())
          .contains("tel:+15550188");
      assertThat(
              phone
                  .put(document + DIVERSION + "/@active", "false", "If-Match: " + written.tag())
                  .status())
          .isEqualTo(412);
    }
  }

  @Test
  void theSamplesOfAProvisionedUserAndOfAPhoneGoTogether() throws IOException {
    String provisioned =
        Files.readString(TestBed.shared("data/sh/samples/mmtel-provisioned.xml"))
            .replaceFirst("<\\?xml.*", "");
    node.api()
        .put(
            item(user, XML),
            "{\"sequenceNumber\": 1, \"serviceData\": " + new TextNode(provisioned) + "}");
    Path sample = TestBed.shared("data/sh/samples/simservs-phone.xml");
    assertThat(node.api().get(item(user, XML) + "/forwarding").json().fieldNames())
        .toIterable()
        .containsExactly("busy", "no-reply");
    assertThat(TestBed.hss(node, 0, "service-data", "decode", sample.toAbsolutePath().toString()))
        .contains("tel:+15550054799");

    XcapClient.Answer refused = phone.put(document, Files.readString(sample));
    assertThat(refused.status() + refused.type()).isEqualTo("409application/xcap-error+xml");
    assertThat(refused.body()).contains("constraint-failure", "communication-waiting");

    http.status(
        "PATCH", item(user, XML) + "/services", "{'services': {'cw': {'authorized': true}}}");
    assertThat(phone.put(document, Files.readString(sample)).status()).isEqualTo(200);
    assertThat(node.api().get(item(user, XML) + "/forwarding").json().fieldNames())
        .toIterable()
        .containsExactly("busy");
    Documents.validateBy("data/sh/simservs/mmtel.xsd", List.of(phone.get(document).body()));
  }

  @Test
  void onlyItsUserGetsAtADocument() {
    String other = XcapClient.document(provision(TestBed.unique("other")));
    String quoted = "\"tel:+1\", \"" + user + "\"";

    assertThat(
            Stream.of(
                phone.get(other),
                phone.put(other + DIVERSION + "/@active", "false"),
                phone.get(XcapClient.document("sip:nobody@ims.test")),
                XcapClient.asserting(node, XcapClient.PROXY, quoted).get(other)))
        .map(XcapClient.Answer::status)
        .containsOnly(403);
    assertThat(
            Stream.of(
                new XcapClient(node, List.of()),
                XcapClient.withPassword(node, name + "@ims.test", "guess"),
                XcapClient.asserting(node, "127.0.0.1", quoted)))
        .map(stranger -> stranger.get(document).status())
        .containsOnly(401);
    assertThat(XcapClient.asserting(node, XcapClient.PROXY, quoted).get(document).status())
        .isEqualTo(200);
    assertThat(phone.get("/v1/subscribers").status()).isEqualTo(404);
  }

  @Test
  void whatCannotBeServedGetsItsStatus() {
    assertThat(phone.get("/xcap-caps/global/index/~~/xcap-caps/auids").body())
        .contains("simservs.ngn.etsi.org");
    assertThat(
            Stream.of(
                phone.get(document + "/~~/a["),
                phone.get(document + "/~~/simservs/absent"),
                phone.send("POST", document),
                phone.send("DELETE", document + DIVERSION),
                phone.put(document + "/~~/simservs/@unknown", "a"),
                XcapClient.asserting(node, XcapClient.PROXY, user)
                    .put(document, " ".repeat(70_000)),
                phone.get(document + "/~~/" + "a".repeat(5000)),
                phone.send("PUT", document, "--data", "<simservs/>")))
        .map(XcapClient.Answer::status)
        .containsExactly(400, 404, 405, 409, 409, 413, 414, 415);

    http.status(
        "PATCH",
        item(user, "IMS-ODB-Information") + "/decoded",
        "{'decoded': {'odb': {'telephony': {'barringOfSupplementaryServicesManagement': true}}}}");
    assertThat(phone.put(document + DIVERSION + "/@active", "false").status()).isEqualTo(403);
    node.api().delete(item(user, XML));
    assertThat(phone.get(document).status()).isEqualTo(404);
    assertThat(node.api().metric("hss_xcap_requests_total{status=\"415\"}")).isPresent();
  }

  @Test
  void aUserWhoAsksTooOftenIsHeldBackAlone() {
    try (LocalNode strict =
        TestBed.node(
                TestBed.unique("ut"),
                List.of(),
                Map.of(
                    "HSS_XCAP_PORT",
                    "0",
                    "HSS_XCAP_USER_RATE",
                    "1",
                    "HSS_XCAP_TRUSTED_PROXIES",
                    "127.0.0.0/8"))
            .launch()
            .awaitReady()) {
      XcapClient eager = XcapClient.asserting(strict, XcapClient.PROXY, user);
      await()
          .atMost(Duration.ofMinutes(1))
          .pollInterval(Duration.ofMillis(1))
          .until(() -> eager.get(document).status() == 429);
      assertThat(
              XcapClient.asserting(strict, XcapClient.PROXY, "sip:calm@ims.test")
                  .get(document)
                  .status())
          .isEqualTo(403);
    }
  }

  private String provision(String id) {
    String uri = "sip:" + id + "@ims.test";
    http.status(
        "PUT",
        "/v1/subscribers/" + id,
        "{'privateIdentities': [{'id': '%s@ims.test', 'password': 'secret'}], 'publicIdentities': [{'uri': '%s'}]}"
            .formatted(id, uri));
    assertThat(http.status("PUT", item(uri, XML) + "/forwarding/busy", "{'target': '+15550199'}"))
        .isEqualTo(201);
    return uri;
  }

  private static String item(String uri, String service) {
    return "/v1/identities/" + Api.segment(uri) + "/repository-data/" + service;
  }
}
