package io.shardhss.it.servicedata;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.core.model.data.IdentitySet;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.Documents;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** TS 29.364 through the API, as an application server sees it on Sh. */
class ServiceDataIT {
  private static final String BINARY = "MMTEL-PSTN-ISDN-CS-BINARY";
  private static final String XML = "MMTEL-Services";
  private static final String ODB = "IMS-ODB-Information";
  private static final String POINTERS = "SHARED-REPOSITORY-DATA-IDENTIFICATION";

  private final LocalNode node = TestBed.node();
  private final Api api = node.api();
  private final String user = api.provision(TestBed.unique("user"));
  private ScriptedPeer server;

  @BeforeEach
  void connect() throws IOException {
    server = ScriptedPeer.server(node);
  }

  @AfterEach
  void close() throws IOException {
    server.close();
  }

  @Test
  void forwardingEditedOverHttpReachesTheWatcherAsTheRightBytes() throws IOException {
    String vendor = "80010008cafef00d";
    assertThat(store(user, BINARY, base64(mmtel("007c", "00000000", "007c0000", "007c") + vendor)))
        .isEqualTo(Result.SUCCESS);
    server.ask(server.requests().subscribe(user, List.of(topic(BINARY))));

    send(200, "PUT", item(user, BINARY) + "/forwarding/busy", "{'target': '+15550199'}");
    String target = "74656c3a2b3135353530313939" + "000000";
    String forwarding = mmtel("008c", "00000100", "007c000d", "0089") + target + vendor;
    assertTold(1, forwarding);
    assertThat(api.get(item(user, BINARY) + "/forwarding").json())
        .hasToString("{\"busy\":\"tel:+15550199\"}");

    send(200, "PUT", item(user, BINARY) + "/forwarding/busy", "{'target': 'tel:+15550199'}");
    send(
        200,
        "PATCH",
        item(user, BINARY) + "/decoded",
        "{'decoded': {'mmtel': {'oir': {'mode': 'temporary'}}}}");
    assertTold(2, forwarding.substring(0, 56) + "40" + forwarding.substring(58));

    send(204, "DELETE", item(user, BINARY) + "/forwarding/busy", "");
    send(404, "DELETE", item(user, BINARY) + "/forwarding/busy", "");
    assertThat(decoded(user, BINARY).at("/mmtel/cfb/activated")).hasToString("false");
  }

  @Test
  void theDecodedViewFollowsTheRulesOfShUpdate() throws IOException {
    String path = item(user, "IMS-GROUP") + "/decoded";
    String body =
        "{'sequenceNumber': %s, 'decoded': {'group': {'members': [{'identity': 'sip:a&b'}]}}}";
    send(404, "GET", path, "");
    send(201, "PUT", path, body.formatted(0));
    send(409, "PUT", path, body.formatted(0));
    assertThat(send(409, "PATCH", path, body.formatted(2))).contains("IMS-GROUP is 1\"");
    send(200, "PATCH", path, body.formatted(1));
    assertThat(send(400, "PATCH", path, "{'decoded': {'group': {'members': [{'identity': 1}]}}}"))
        .contains("group.members[0].identity");
    RepositoryData stored =
        server.ask(server.requests().pull(user, topic("IMS-GROUP"))).repositoryData().orElseThrow();
    assertThat(stored.sequence().value()).isEqualTo(1);
    assertThat(stored.data().content())
        .isEqualTo(
            "<Group><GroupMember><GroupMemberIdentity>sip:a&amp;b</GroupMemberIdentity></GroupMember></Group>");
    assertThat(send(400, "GET", item(user, "own") + "/decoded", ""))
        .contains("TS 29.364 does not define");
    assertThat(send(400, "PUT", item(user, XML) + "/forwarding/sometimes", "{}"))
        .contains("no-reply");
    send(400, "GET", item(user, ODB) + "/forwarding", "");
    send(404, "PUT", item("sip:nobody@ims.test", XML) + "/forwarding/busy", "{'target': '+1'}");
  }

  @Test
  void editsThatMeetAreAllKept() {
    List<String> conditions =
        List.of("unconditional", "busy", "no-reply", "not-reachable", "not-logged-in");
    List<CompletableFuture<Api.Answer>> edits =
        conditions.stream()
            .map(
                one ->
                    CompletableFuture.supplyAsync(
                        () ->
                            api.send(
                                "PUT",
                                item(user, XML) + "/forwarding/" + one,
                                "{\"target\": \"+1\"}"),
                        task -> new Thread(task).start()))
            .toList();
    assertThat(edits)
        .map(edit -> edit.join().status())
        .containsExactlyInAnyOrder(201, 200, 200, 200, 200);
    assertThat(api.get(item(user, XML) + "/forwarding").json().fieldNames())
        .toIterable()
        .containsExactlyElementsOf(conditions);
  }

  /** The shared node validates IMS-ODB-Information alone. */
  @Test
  void dataIsOpaqueUnlessItsValidationIsSwitchedOn() throws IOException {
    assertThat(store(user, BINARY, "AAEAfA==")).isEqualTo(Result.SUCCESS);
    assertThat(send(409, "GET", item(user, BINARY) + "/decoded", ""))
        .contains("dataset_length at byte 2");
    send(409, "PUT", item(user, BINARY) + "/forwarding/busy", "{'target': '+1'}");
    assertThat(effective(user).at("/items/0/problem").asText()).contains("truncated");

    String odb =
        "<OdbForImsOrientedServices><OdbForImsMultimediaTelephonyServices><OutgoinBarring>%s</OutgoinBarring>"
            + "</OdbForImsMultimediaTelephonyServices></OdbForImsOrientedServices>";
    ShMessage refusal = server.ask(update(user, ODB, 0, odb.formatted(9)));
    assertThat(refusal.result()).isEqualTo(Result.USER_DATA_NOT_RECOGNIZED);
    assertThat(refusal.explanation()).contains("OutgoingBarring at line 1: must be one of");
    send(400, "PUT", item(user, ODB), "{'sequenceNumber': 0, 'serviceData': 'x'}");
    assertThat(store(user, ODB, odb.formatted(1))).isEqualTo(Result.SUCCESS);
    assertThat(server.ask(update(user, ODB, 1, null)).result()).isEqualTo(Result.SUCCESS);
  }

  @Test
  void individualDataOverridesTheSharedDataThatItPointsTo() throws IOException {
    String first = sharedPsi();
    String second = sharedPsi();
    String stranger = api.provision(TestBed.unique("user"));
    send(201, "PUT", item(first, XML) + "/forwarding/busy", "{'target': '+1'}");
    for (String holder : List.of(first, second, stranger, user)) {
      store(holder, "own", holder);
    }
    store(first, "both", "first");
    store(second, "both", "second");
    store(stranger, "private", "secret");
    store(
        user,
        POINTERS,
        "<sharedRepositoryDataIdentification>%s %s %s sip:gone@ims.test</sharedRepositoryDataIdentification>"
            .formatted(first, second, stranger));

    JsonNode effective = effective(user);
    assertThat(effective.get("items"))
        .map(one -> one.get("serviceIndication").asText() + " " + one.path("sharedBy").asText())
        .containsExactly(XML + " " + first, POINTERS + " ", "both " + first, "own ");
    assertThat(effective.get("problems"))
        .map(JsonNode::asText)
        .containsExactly(
            "both is shared by both " + first + " and " + second + "; the first applies",
            stranger + " is not of the type shared-data",
            "sip:gone@ims.test is not provisioned");
    assertThat(api.get(identity(user) + "/effective-data/both").json().get("serviceData").asText())
        .isEqualTo("first");

    send(201, "PUT", item(user, XML) + "/forwarding/no-reply", "{'target': '+2'}");
    assertThat(api.get(item(user, XML) + "/forwarding").json())
        .hasToString("{\"busy\":\"tel:+1\",\"no-reply\":\"tel:+2\"}");
    assertThat(api.get(item(first, XML) + "/forwarding").json())
        .hasToString("{\"busy\":\"tel:+1\"}");
  }

  @Test
  void noNewItemHidesSharedDataThatCannotBeFound() throws IOException {
    store(
        user,
        POINTERS,
        "<sharedRepositoryDataIdentification>sip:soon@ims.test</sharedRepositoryDataIdentification>");
    assertThat(send(409, "PUT", item(user, XML) + "/forwarding/busy", "{'target': '+1'}"))
        .contains("sip:soon@ims.test is not provisioned");
  }

  @Test
  void anIdentityThatBecomesSharedDataLosesItsRegistration() {
    String name = user.replaceAll("sip:|@.*", "");
    String registration = identity(user) + "/registration";
    send(
        200,
        "PUT",
        registration,
        "{'privateIdentity': '%s@ims.test', 'state': 'REGISTERED', 'scscf': 'sip:s'}"
            .formatted(name));
    send(
        200,
        "PUT",
        "/v1/subscribers/" + name,
        "{'privateIdentities': [{'id': '%s@ims.test'}], 'publicIdentities': [{'uri': '%s', 'type': 'shared-data'}]}"
            .formatted(name, user));
    assertThat(api.get(registration).json().get("state").asText()).isEqualTo("NOT_REGISTERED");
  }

  @Test
  void aPsiForSharedDataIsAlwaysInactiveAndNoImsUser() throws IOException {
    String psi = sharedPsi();
    String name = psi.replaceAll("sip:|@.*", "");
    assertThat(api.get(identity(psi)).json().get("type").asText()).isEqualTo("shared-data");
    assertThat(
            Documents.brief(
                server.ask(server.requests().pull(psi, Topic.of(DataReference.PSI_ACTIVATION)))))
        .contains("PSIActivation(0)");
    byte[] activate =
        "<Sh-Data><Sh-IMS-Data><Extension><PSIActivation>1</PSIActivation></Extension></Sh-IMS-Data></Sh-Data>"
            .getBytes(UTF_8);
    for (Packet request :
        List.of(
            server.requests().update(psi, List.of(DataReference.PSI_ACTIVATION), 0, activate),
            server.requests().pull(psi, Topic.of(DataReference.S_CSCF_NAME)))) {
      assertThat(server.ask(request).result()).isEqualTo(Result.OPERATION_NOT_ALLOWED);
    }
    Topic all = Topic.of(DataReference.IMS_PUBLIC_IDENTITY).with(IdentitySet.ALL);
    assertThat(
            Documents.brief(
                server.ask(server.requests().pull("sip:" + name + "-user@ims.test", all))))
        .contains(name + "-user")
        .doesNotContain(psi);
    assertThat(
            send(
                400,
                "PUT",
                identity(psi) + "/registration",
                "{'privateIdentity': '%s', 'state': 'REGISTERED_UNREG_SERVICES', 'scscf': 'sip:s'}"
                    .formatted(name)))
        .contains("no IMS user");
    assertThat(
            send(
                400,
                "PUT",
                "/v1/subscribers/" + name,
                "{'privateIdentities': [{'id': 'x'}], 'publicIdentities': [{'uri':"
                    + " 'sip:x!.*!@ims.test', 'type': 'shared-data'}]}"))
        .contains("publicIdentities[0]: shared-data is no IMS user");
  }

  /** Dataset 1 by table 6.4.2.1-1, with reserved bits in bytes 20 to 23. */
  private static String mmtel(String length, String services, String busy, String next) {
    return "0001"
        + length
        + ("00000000" + services).repeat(2)
        + "01020304"
        + "00".repeat(8)
        + "00000000007c0000"
        + "00000000"
        + busy
        + ("00000000" + next + "0000").repeat(3)
        + "00".repeat(52);
  }

  private void assertTold(int sequence, String hex) throws IOException {
    RepositoryData told = server.reply(Result.SUCCESS).repositoryData().orElseThrow();
    assertThat(told.sequence().value()).isEqualTo(sequence);
    assertThat(HexFormat.of().formatHex(Base64.getDecoder().decode(told.data().content())))
        .isEqualTo(hex);
  }

  private String sharedPsi() {
    String name = TestBed.unique("shared");
    send(
        201,
        "PUT",
        "/v1/subscribers/" + name,
        """
        {'privateIdentities': [{'id': '%1$s'}],
         'publicIdentities': [{'uri': 'sip:%1$s@ims.test', 'type': 'shared-data'}, {'uri': 'sip:%1$s-user@ims.test'}]}
        """
            .formatted(name));
    return "sip:" + name + "@ims.test";
  }

  private Result store(String identity, String service, String content) throws IOException {
    return server.ask(update(identity, service, 0, content)).result();
  }

  private Packet update(String identity, String service, int sequence, String content) {
    return server
        .requests()
        .update(
            identity,
            new RepositoryData(
                new ServiceIndication(service),
                new SequenceNumber(sequence),
                content == null ? null : new ServiceData(content, Map.of())));
  }

  private String send(int status, String method, String path, String body) {
    Api.Answer answer = api.send(method, path, body.replace('\'', '"'));
    assertThat(answer.status()).as(answer.body()).isEqualTo(status);
    return answer.body();
  }

  private JsonNode decoded(String identity, String service) {
    return api.get(item(identity, service) + "/decoded").json().get("decoded");
  }

  private JsonNode effective(String identity) {
    return api.get(identity(identity) + "/effective-data").json();
  }

  private static String item(String identity, String service) {
    return identity(identity) + "/repository-data/" + service;
  }

  private static String identity(String uri) {
    return "/v1/identities/" + Api.segment(uri);
  }

  private static Topic topic(String service) {
    return Topic.item(new ServiceIndication(service));
  }

  private static String base64(String hex) {
    return Base64.getEncoder().encodeToString(HexFormat.of().parseHex(hex));
  }
}
