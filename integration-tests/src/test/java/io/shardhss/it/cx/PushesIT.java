package io.shardhss.it.cx;

import static io.shardhss.core.procedure.cx.ServerAssignmentType.REGISTRATION;
import static io.shardhss.core.procedure.cx.ServerAssignmentType.UNREGISTERED_USER;
import static io.shardhss.core.procedure.cx.ServerAssignmentType.USER_DEREGISTRATION;
import static io.shardhss.diameter.wire.Result.SUCCESS;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.procedure.cx.ServerAssignmentType;
import io.shardhss.diameter.cx.CxRequests;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Result;
import io.shardhss.diameter.xml.ShDataWriter;
import io.shardhss.it.fixture.Documents;
import io.shardhss.it.fixture.EmbeddedNode;
import io.shardhss.it.fixture.Http;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What follows a change to a user who is registered: PPR, RTR and PNR. */
class PushesIT {
  private final LocalNode node = TestBed.node();
  private final SampleSim phone = new SampleSim(node.api());
  private final ScriptedPeer cscf = ScriptedPeer.peer(node, "cscf");
  private final CxRequests cx = cscf.cx();
  private final ScriptedPeer server = ScriptedPeer.server(node);
  private final String criterion =
      "{'priority': 1, 'serverName': '%s', 'dsaiTags': ['tag'], 'trigger': {'points': [{'groups': [0], 'method': 'REGISTER'}]}}"
          .formatted(server.name());

  PushesIT() throws IOException {}

  @AfterEach
  void close() throws IOException {
    cscf.close();
    server.close();
  }

  /** TS 29.328 Annex B.1.1. Steps 3 and 5 to 7 are SIP, which passes the HSS by. */
  @Test
  void aServerStoresDataLearnsOfTheRegistrationSubscribesUpdatesAndIsNotified() throws IOException {
    phone.criteria(criterion);
    server.update(phone.sip, 0, "<first/>");

    cscf.expect(Result.FIRST_REGISTRATION, cx.authorize(phone.sip, phone.owner, "ims.test"));
    cscf.expect(SUCCESS, cx.authenticate(phone.sip, phone.owner, SampleSim.AKA));
    assertThat(profile(register(phone.sip)))
        .containsSubsequence("<Method>REGISTER<", server.name().uri());

    assertThat(
            Documents.brief(
                server.ask(
                    server
                        .requests()
                        .subscribe(
                            phone.sip,
                            List.of(
                                Topic.item(EmbeddedNode.SERVICE),
                                Topic.of(DataReference.S_CSCF_NAME),
                                Topic.of(DataReference.IMS_USER_STATE))))))
        .contains("first/", "SCSCFName(" + cx.serverName(), "IMSUserState(1)");
    server.update(phone.sip, 1, "<second/>");

    phone.put(
        "/v1/identities/" + Api.segment(phone.sip) + "/repository-data/svc",
        "{'sequenceNumber': 2, 'serviceData': '<third/>'}");
    assertThat(server.reply(SUCCESS).repositoryData().orElseThrow().data().content())
        .isEqualTo("<third/>");
    cscf.expect(SUCCESS, cx.assign(USER_DEREGISTRATION, phone.sip, phone.owner));
    assertThat(
            List.of(Documents.brief(server.reply(SUCCESS)), Documents.brief(server.reply(SUCCESS))))
        .containsExactlyInAnyOrder("Sh-IMS-Data(IMSUserState(0))", "Sh-IMS-Data(SCSCFName())");
    phone.awaitTold();
    assertThat(cscf.hasRequest()).isFalse();
  }

  @Test
  void theProfileIsPushedWhenADsaiTheChargingOrASharedProfileChanges() throws IOException {
    phone.edit("\\{'uri': 'tel:.*", "");
    phone.criteria(criterion);
    register(phone.sip);
    edit(phone.sip, DataReference.DSAI, new Edits(null, Map.of("tag", false), null, null));
    assertThat(profile(cscf.serve(CommandCode.PUSH_PROFILE)))
        .contains(phone.sip)
        .doesNotContain("InitialFilterCriteria");
    phone.edit("cdf1", "cdf2");
    assertThat(
            cscf.serve(CommandCode.PUSH_PROFILE)
                .one(Attribute.CHARGING_INFORMATION)
                .group()
                .one(Attribute.PRIMARY_CHARGING_COLLECTION_FUNCTION_NAME)
                .text())
        .isEqualTo("aaa://cdf2");
    phone.add("'scAddress': '1'");
    phone.criteria("{'priority': 2, 'serverName': 'sip:new'}");
    assertThat(profile(cscf.serve(CommandCode.PUSH_PROFILE))).contains("sip:new");
  }

  @Test
  void anOperatorEndsOneSetWithAReasonAndADeletionEndsTheRest() throws IOException {
    register(phone.sip);
    register(phone.work);
    assertThat(
            new Http(node.api())
                .send(
                    "POST",
                    phone.path + "/deregistration",
                    "{'identity': '%s', 'reason': 'SERVER_CHANGE', 'text': 'Moving'}"
                        .formatted(phone.work))
                .body())
        .contains("\"ended\"", "1");
    assertThat(termination(cscf)).isEqualTo("2 Moving " + phone.work);
    node.api().delete(phone.path);
    assertThat(termination(cscf))
        .isEqualTo("0 " + String.join(" ", phone.barred, phone.sip, "tel:+" + phone.msisdn));
  }

  @Test
  void aServiceThatIsTurnedOffIsReleasedAndThenUnknown() throws IOException {
    phone.edit("-work@ims.test'", "$0, 'type': 'service'");
    cscf.expect(SUCCESS, cx.assign(UNREGISTERED_USER, phone.work, null));
    edit(phone.work, DataReference.PSI_ACTIVATION, new Edits(false, Map.of(), null, null));
    assertThat(termination(cscf)).isEqualTo("0 " + phone.work);
    cscf.expect(Result.USER_UNKNOWN, cx.locate(phone.work));
  }

  @Test
  void aServerThatCannotTakeTheProfileIsSentAway() throws IOException {
    register(phone.work);
    phone.edit("cdf1", "cdf2");
    cscf.serve(CommandCode.PUSH_PROFILE, Result.TOO_MUCH_DATA, nothing -> {});
    assertThat(termination(cscf)).isEqualTo("2 " + phone.work);
    assertThat(phone.state(phone.work)).isEqualTo("NOT_REGISTERED");
  }

  @Test
  void aServerThatIsReplacedLosesEveryDevice() throws IOException {
    phone.edit("\\[", "[{'id': '" + phone.name + "-tablet', 'password': 'x'}, ");
    register(phone.work);
    try (ScriptedPeer next = ScriptedPeer.peer(node, "cscf")) {
      next.expect(
          SUCCESS, next.cx().authenticate(phone.work, phone.name + "-tablet", "SIP Digest"));
      // Only the tablet is at the new server, so the phone must register again (§8.1.1).
      assertThat(termination(cscf)).isEqualTo("2 " + phone.work);
      next.expect(
          SUCCESS,
          next.cx()
              .assign(
                  ServerAssignmentType.AUTHENTICATION_FAILURE, phone.work, phone.name + "-tablet"));
    }
    assertThat(phone.state(phone.work)).isEqualTo("NOT_REGISTERED");
  }

  @Test
  void aStateSetByHandKeepsTheServerAndOneThatLacksPprIsNotAskedAgain() throws IOException {
    register(phone.work);
    phone.put(
        "/v1/identities/" + Api.segment(phone.work) + "/registration",
        "{'privateIdentity': '%s', 'state': 'AUTHENTICATION_PENDING', 'scscf': '%s'}"
            .formatted(phone.owner, cx.serverName()));
    cscf.expect(
        SUCCESS, cx.assign(ServerAssignmentType.AUTHENTICATION_TIMEOUT, phone.work, phone.owner));
    assertThat(phone.state(phone.work)).isEqualTo("REGISTERED");
    phone.edit("cdf1", "cdf2");
    cscf.serve(CommandCode.PUSH_PROFILE, Result.COMMAND_UNSUPPORTED, nothing -> {});
    phone.awaitTold();
    assertThat(cscf.hasRequest()).isFalse();
  }

  @Test
  void aServerThatWasAwayIsToldWhenItIsBack() throws IOException {
    register(phone.work);
    cscf.close();
    node.api().send("POST", phone.path + "/deregistration", "");
    try (ScriptedPeer back = ScriptedPeer.peer(node, "cscf", cscf.origin().host().name())) {
      assertThat(termination(back)).isEqualTo("0 " + phone.work);
    }
  }

  private Avps register(String uri) throws IOException {
    return cscf.expect(SUCCESS, cx.assign(REGISTRATION, uri, phone.owner));
  }

  private void edit(String uri, DataReference reference, Edits edits) throws IOException {
    server.expect(
        SUCCESS,
        server
            .requests()
            .update(uri, List.of(reference), 0, ShDataWriter.update(List.of(), edits)));
  }

  private static String profile(Avps message) {
    return message.one(Attribute.CX_USER_DATA).text();
  }

  /** The reason, its text and the identities of the next RTR. */
  private String termination(ScriptedPeer peer) throws IOException {
    Avps request = peer.serve(CommandCode.REGISTRATION_TERMINATION);
    assertThat(request.one(Attribute.USER_NAME).text()).isEqualTo(phone.owner);
    Avps reason = request.one(Attribute.DEREGISTRATION_REASON).group();
    return reason.one(Attribute.REASON_CODE).number()
        + " "
        + Stream.concat(
                reason.all(Attribute.REASON_INFO).stream(),
                request.all(Attribute.PUBLIC_IDENTITY).stream())
            .map(AvpField::text)
            .collect(Collectors.joining(" "));
  }
}
