package io.shardhss.it.sims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.shardhss.core.procedure.cx.ServerAssignmentType;
import io.shardhss.diameter.s6a.S6aRequests;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.generator.Usim;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A SIM's life, as the cores and the operator see it. */
class DailyWorkIT {
  private final LocalNode node = TestBed.node();
  private final Api api = node.api();
  private final SampleSim phone = new SampleSim(api);
  private final String imsi = phone.imsi.replaceFirst("1888", "1889");
  private final String iccid = "8900" + imsi;
  private final String number = phone.msisdn.replaceFirst("1888", "1889");
  private final ScriptedPeer mme = ScriptedPeer.peer(node, "mme");
  private final ScriptedPeer cscf = ScriptedPeer.peer(node, "cscf");

  DailyWorkIT() throws IOException {}

  @AfterEach
  void close() throws IOException {
    mme.close();
    cscf.close();
  }

  @Test
  void aSimInStockCannotAttachUntilItIsSold() throws IOException {
    String cards = file("iccid,imsi,ki,opc\n%s,%s,%s,%s".formatted(iccid, imsi, Usim.K, Usim.OPC));
    assertThat(TestBed.hss(node, 0, "import", "--stock", cards)).contains("1 created");
    assertThat(api.get("/v1/sims/" + iccid).body()).contains(imsi).doesNotContain(Usim.K);
    assertThat(TestBed.hss(node, 0, "sim", "list")).contains(imsi + " " + iccid);
    mme.expect(Result.USER_UNKNOWN, mme.s6a().vectors(imsi, 1));
    assertThat(
            TestBed.hss(
                node,
                1,
                "import",
                file("iccid,imsi\n%s,%s".formatted(iccid, imsi.replace("1889", "1887")))))
        .contains("belongs to SIM " + imsi);

    TestBed.hss(
        node,
        0,
        "sim",
        "sell",
        iccid,
        "--msisdn",
        number,
        "--service-profile",
        phone.name,
        "--apn",
        phone.name);

    assertAuthenticates(imsi);
    assertThat(api.get("/v1/sims/" + imsi).status()).isEqualTo(404);
    assertThat(api.get("/v1/search?q=" + iccid).json().findValuesAsText("subscriber"))
        .containsExactly(imsi);
    assertThat(TestBed.hss(node, 1, "import", "--stock", cards))
        .contains("belongs to subscriber " + imsi);
  }

  @Test
  void aSwapEndsTheOldSimForGoodAndKeepsTheData() throws IOException {
    stock();
    serve();
    phone.put(item(phone.sip), "{'sequenceNumber': 0, 'serviceData': 'kept'}");

    TestBed.hss(node, 0, "sim", "swap", phone.name, phone.imsi, iccid);

    assertThat(mme.serve(CommandCode.CANCEL_LOCATION).one(Attribute.USER_NAME).text())
        .isEqualTo(phone.imsi);
    cscf.serve(CommandCode.REGISTRATION_TERMINATION);
    assertAuthenticates(imsi);
    mme.expect(Result.USER_UNKNOWN, mme.s6a().vectors(phone.imsi, 1));
    assertThat(api.get(item("tel:+" + phone.msisdn)).body()).contains("kept");
    assertThat(
            send(
                "POST",
                phone.path + "/sims",
                "{'imsi': '%s', 'replaces': '%s'}".formatted(imsi, phone.imsi)))
        .as("a repeat")
        .isEqualTo(200);
    assertThat(
            TestBed.hss(
                node,
                1,
                "import",
                file("imsi,ki,opc\n%s,%s,%s".formatted(phone.imsi, Usim.K, Usim.OPC))))
        .contains("the replaced SIM " + phone.imsi);
    assertThat(send("PUT", "/v1/sims/" + phone.imsi, keys())).isEqualTo(409);
    assertThat(api.delete(phone.path + "/replaced-sims/" + phone.imsi).status()).isEqualTo(204);
    assertThat(send("PUT", "/v1/sims/" + phone.imsi, keys().replace(iccid, "8901" + imsi)))
        .isEqualTo(201);
  }

  @Test
  void aFurtherDeviceAttachesBesideTheFirst() throws IOException {
    assertThat(send("POST", phone.path + "/sims", "{'imsi': '%s'}".formatted(imsi))).isEqualTo(400);
    stock();
    TestBed.hss(node, 0, "sim", "add", phone.name, imsi);

    assertAuthenticates(imsi);
    assertAuthenticates(phone.imsi);
    cscf.expect(
        Result.SUCCESS,
        cscf.cx().authenticate("sip:" + imsi + "@ims.test", imsi + "@ims.test", SampleSim.AKA));
  }

  @Test
  void aSuspensionReachesBothCoresAndOutlastsAPut() throws IOException {
    serve();
    TestBed.hss(node, 0, "subscriber", "suspend", phone.name);

    mme.serve(CommandCode.CANCEL_LOCATION);
    cscf.serve(CommandCode.REGISTRATION_TERMINATION);
    phone.edit("cdf1", "cdf2");
    mme.expect(Result.AUTHORIZATION_REJECTED, mme.s6a().vectors(phone.imsi, 1));
    cscf.expect(
        Result.AUTHORIZATION_REJECTED,
        cscf.cx().authenticate(phone.sip, phone.owner, SampleSim.AKA));

    assertThat(api.delete(phone.path + "/suspension").status()).isEqualTo(204);
    serve();
  }

  @Test
  void aNumberIsChangedWithItsUrisAndThenPortedOut() {
    phone.put(item(phone.sip), "{'sequenceNumber': 0, 'serviceData': 'kept'}");

    String backup = TestBed.folder("backup").resolve("before.hss").toString();
    TestBed.hss(node, 0, "backup", backup);
    TestBed.hss(node, 0, "subscriber", "change-number", phone.name, phone.msisdn, number);
    assertThat(api.get(item("tel:+" + number)).body()).contains("kept");
    assertThat(api.get("/v1/search?q=" + phone.msisdn).json().path("items")).isEmpty();

    assertThat(api.delete(phone.path + "/msisdns/" + number).status()).isEqualTo(204);
    assertThat(api.get(phone.path).body()).contains("suspended").doesNotContain(number);
    assertThat(TestBed.hss(node, 1, "restore", "--subscriber", phone.name, backup))
        .contains("bring back " + phone.msisdn);
  }

  @Test
  void theListsFollowTheNodesAndAListMovesToAnotherProfile() throws IOException {
    String byScscf = "scscf=" + Api.segment(cscf.cx().serverName());
    String byMme = "mme=" + mme.origin().host();
    serve();
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () ->
                assertThat(
                        Stream.of(
                                byScscf, byMme, "apn=" + phone.name, "serviceProfile=" + phone.name)
                            .map(this::list))
                    .containsOnly(List.of(phone.name)));

    cscf.expect(
        Result.SUCCESS,
        cscf.cx().assign(ServerAssignmentType.USER_DEREGISTRATION, phone.sip, phone.owner));
    assertThat(list(byScscf)).isEmpty();

    phone.put("/v1/service-profiles/" + phone.name + "-new", "{}");
    assertThat(
            TestBed.hss(
                node,
                0,
                "subscriber",
                "move",
                "--service-profile",
                phone.name,
                "--to",
                phone.name + "-new"))
        .contains("1 moved");
    assertThat(list("serviceProfile=" + phone.name)).isEmpty();
    assertThat(TestBed.hss(node, 0, "subscriber", "list", "--service-profile", phone.name + "-new"))
        .isEqualTo(phone.name + "\n");
  }

  @Test
  void anImportCanBeHeldToCreatingOrUpdatingAndCountsMissingKeys() {
    String rows = file("imsi,amf\n%s,8000".formatted(imsi));
    assertThat(TestBed.hss(node, 1, "import", "--update-only", rows))
        .contains("there is no subscriber");
    assertThat(TestBed.hss(node, 0, "import", "--create-only", rows)).contains("1 without keys");

    assertThat(api.get("/v1/subscribers/" + imsi).json().findValuesAsText("keysMissing"))
        .containsExactly("true");
    assertThat(api.get(phone.path).body()).doesNotContain("keysMissing");
  }

  @Test
  void aChangeOfKeysMakesAnOlderCopyStale() {
    Api.Answer seen = api.get(phone.path);
    Instant then = Instant.now();
    phone.edit(Usim.K, "1".repeat(32));

    assertThat(api.send("PUT", phone.path, seen.body(), Map.of("If-Match", seen.tag())).status())
        .isEqualTo(412);
    assertThat(
            api.send(
                    "POST",
                    phone.path + "/restore",
                    "{\"at\": \"%s\", \"etag\": %s}".formatted(then, new TextNode(seen.tag())))
                .status())
        .isEqualTo(412);
  }

  @Test
  void aRestoreSaysWhatItLosesAndWhatItCannotBringBack() {
    phone.put(item(phone.work), "{'sequenceNumber': 0, 'serviceData': 'old'}");
    String restore = "{\"at\": \"" + Instant.now() + "\", \"dryRun\": %s}";
    phone.edit("-work@", "-home@");
    phone.edit("'id': '" + phone.name, "$0-new");
    phone.put(
        item(phone.work.replace("-work", "-home")), "{'sequenceNumber': 0, 'serviceData': 'new'}");

    JsonNode foreseen = api.send("POST", phone.path + "/restore", restore.formatted(true)).json();

    assertThat(foreseen.path("lost").toString())
        .contains(
            "password of " + phone.name + "-new@", "service data of sip:" + phone.name + "-home@");
    assertThat(foreseen.path("notRestored").toString())
        .contains("password of " + phone.owner, "service data of " + phone.work);
    assertThat(api.get(phone.path).body()).contains("-home@");
    assertThat(api.send("POST", phone.path + "/restore", restore.formatted(false)).json())
        .isEqualTo(foreseen);
  }

  @Test
  void anItemOfAListCanBePutBackUnderItsOwnName() {
    String item = "{'name': '%s', 'qci': 7}".formatted(phone.name);
    assertThat(
            Stream.of(phone.name, phone.name + ".ims")
                .map(apn -> send("PUT", "/v1/apns/" + apn, item)))
        .containsExactly(200, 400);
  }

  private void stock() {
    assertThat(send("PUT", "/v1/sims/" + imsi, keys())).isEqualTo(201);
  }

  private String keys() {
    return "{'iccid': '%s', 'aka': {'k': '%s', 'opc': '%s'}}".formatted(iccid, Usim.K, Usim.OPC);
  }

  private void serve() throws IOException {
    mme.expect(Result.SUCCESS, mme.s6a().attach(phone.imsi, S6aRequests.MME));
    cscf.expect(
        Result.SUCCESS,
        cscf.cx().assign(ServerAssignmentType.REGISTRATION, phone.sip, phone.owner));
  }

  private void assertAuthenticates(String card) throws IOException {
    assertThat(
            phone.accept(
                mme.expect(Result.SUCCESS, mme.s6a().vectors(card, 1)), Attribute.E_UTRAN_VECTOR))
        .hasSize(1);
  }

  private List<String> list(String filter) {
    return api.get("/v1/subscribers?" + filter).json().findValuesAsText("id");
  }

  private int send(String method, String path, String body) {
    return api.send(method, path, body.replace('\'', '"')).status();
  }

  private static String item(String uri) {
    return "/v1/identities/" + Api.segment(uri) + "/repository-data/svc";
  }

  private static String file(String content) {
    try {
      return Files.writeString(TestBed.folder("sims").resolve("sims.csv"), content).toString();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
