package io.shardhss.it.s6a;

import static io.shardhss.diameter.s6a.S6aRequests.MME;
import static io.shardhss.diameter.s6a.S6aRequests.SGSN;
import static io.shardhss.diameter.wire.Result.SUCCESS;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.LocationRequest;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.diameter.s6a.S6aRequests;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.Documents;
import io.shardhss.it.fixture.Http;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xml.sax.SAXException;

/** What an application server reads on Sh while a scripted MME and SGSN serve its user. */
class LiveDataIT {
  private static final Instant NOON = Instant.parse("2026-01-01T12:00:00Z");
  private static final Topic EPS_STATE = Topic.of(DataReference.USER_STATE).with(Domain.EPS);
  private static final Topic EPS_LOCATION =
      Topic.of(DataReference.LOCATION_INFORMATION).with(Domain.EPS);

  private final LocalNode node = TestBed.node();
  private final SampleSim phone = new SampleSim(node.api());
  private final ScriptedPeer mme = ScriptedPeer.peer(node, "mme");
  private final S6aRequests s6a = mme.s6a();
  private final ScriptedPeer sgsn = ScriptedPeer.peer(node, "mme");
  private final ScriptedPeer server = ScriptedPeer.server(node);

  LiveDataIT() throws IOException {}

  @AfterEach
  void nothingElseWasAsked() throws IOException {
    for (ScriptedPeer wire : List.of(mme, sgsn, server)) {
      assertThat(wire.hasRequest()).isFalse();
      wire.close();
    }
  }

  /**
   * The leaves of TS 29.328 Annex E. A node has said that its area supports IMS voice (+), does not
   * (-), or neither (?); r is T-ADS retrieval and p a purge. After a colon it is asked, and answers
   * with its support and the minute of the last activity, with no data (e), or with an error (x).
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          none   | none   | 0
          +rp    | +rp    | 0
          +r     | none   | 1
          -r     | -r     | 0
          +      | +      | 1
          +r     | -      | 2
          +      | -r     | 2
          +r:+1  | -r:-2  | 0 1000 2
          +r:+2  | -r:-1  | 1 1004 2
          ?      | none   | 2
          ?r     | ?      | 2
          ?r:-1  | ?r:+2  | 1 1000 2
          ?r:+1  | none   | 1 1004 1
          +rp    | ?r:-1  | 0 1000 1
          ?r:+1  | +r     | 1
          ?r:+1  | -      | 2
          ?r:+1  | -r:-2  | 0 1000 2
          ?r:+2  | -r:-1  | 1 1004 2
          ?r:e   | none   | 0
          ?r:x   | none   | 2
          """)
  void terminatingAccessIsSelectedAsAnnexEHasIt(String ofMme, String ofSgsn, String expected)
      throws IOException {
    register(mme, MME, ofMme);
    register(sgsn, SGSN, ofSgsn);
    server.write(
        server.requests().pull(phone.sip, Topic.of(DataReference.TADS_INFORMATION)).encode());
    tell(mme, 1004, ofMme);
    tell(sgsn, 1000, ofSgsn);
    assertThat(
            Documents.brief(server.nextAnswer())
                .replaceAll("2026-01-01T12:0(.):00Z", "$1")
                .replaceAll("\\D+", " ")
                .strip())
        .isEqualTo(expected);
  }

  /** Such an SGSN speaks MAP, so the API stands for it. */
  @Test
  void aGnGpSgsnMakesTheMmeNotCount() throws IOException {
    register(mme, MME, "+r");
    new Http(node.api())
        .send(
            "PUT",
            "/v1/private-identities/" + Api.segment(phone.owner) + "/network",
            "{'ps': {'gnGp': true, 'homogeneousImsVoice': false}}");
    assertThat(pull(Topic.of(DataReference.TADS_INFORMATION))).contains("Support(0)");
    node.api().delete("/v1/private-identities/" + Api.segment(phone.owner) + "/network");
    assertThat(pull(Topic.of(DataReference.TADS_INFORMATION)))
        .as("the MME is still there")
        .contains("Support(1)");
  }

  @Test
  void aNotificationChangesWhatTheNodeSaidOfItsAreaAndOfTheDevice() throws IOException {
    Packet attach = s6a.attach(phone.imsi, MME);
    attach
        .avps()
        .add(
            Attribute.TERMINAL_INFORMATION,
            new Avps().add(Attribute.IMEI, "353490069873319").add(Attribute.SOFTWARE_VERSION, "01"))
        .add(Attribute.UE_SRVCC_CAPABILITY, 0);
    mme.expect(SUCCESS, attach);
    assertThat(pull(Topic.of(DataReference.IMEISV))).contains("IMEISV(3534900698733101)");
    server.expect(
        SUCCESS,
        server
            .requests()
            .subscribe(phone.sip, List.of(Topic.of(DataReference.UE_SRVCC_CAPABILITY))));
    Packet notice = s6a.notice(phone.imsi, 1 << 7);
    notice
        .avps()
        .add(Attribute.UE_SRVCC_CAPABILITY, 1)
        .add(Attribute.HOMOGENEOUS_SUPPORT_OF_IMS_VOICE_OVER_PS_SESSIONS, 1);
    mme.expect(SUCCESS, notice);
    assertThat(Documents.brief(server.reply(SUCCESS))).contains("UE-SRVCC-Capability(1)");
    assertThat(pull(Topic.of(DataReference.TADS_INFORMATION))).contains("Support(1)");
    mme.expect(SUCCESS, s6a.notice(phone.imsi, 1 << 7));
    assertThat(pull(Topic.of(DataReference.TADS_INFORMATION))).contains("Support(2)");
  }

  @Test
  void anActiveRetrievalPagesAndBringsTheTimeZoneAndTheAccessType()
      throws IOException, SAXException {
    mme.expect(SUCCESS, s6a.attach(phone.imsi, MME, 28, 30));
    server.write(
        server
            .requests()
            .pull(
                phone.sip,
                List.of(EPS_LOCATION),
                Set.of(
                    LocationRequest.Flag.ACTIVE_RETRIEVAL,
                    LocationRequest.Flag.TIME_ZONE,
                    LocationRequest.Flag.RAT_TYPE))
            .encode());
    probed(
        mme,
        0b10111000,
        answer ->
            zone(answer)
                .add(Attribute.RAT_TYPE, 1004)
                .add(
                    Attribute.EPS_LOCATION_INFORMATION,
                    new Avps()
                        .add(
                            Attribute.MME_LOCATION_INFORMATION,
                            cell(0).add(Attribute.CURRENT_LOCATION_RETRIEVED, 0))));
    ShMessage answer = server.nextAnswer();
    assertThat(Documents.brief(answer))
        .contains(
            "E-UTRANCellGlobalId(APEQAAAAAQ==)TrackingAreaId(APEQAAE=)MMEName("
                + mme.origin().host()
                + ")CurrentLocationRetrieved(1)AgeOfLocationInformation(0)",
            "VisitedPLMNID(00101)LocalTimeZone(TimeZone(+8)DaylightSavingTime(1))",
            "RATtype(1004)");
    Documents.validate("Rel18", List.of(answer.document().orElseThrow()));
  }

  @Test
  void aNodeIsAskedForNoMoreThanIsWantedAndAPurgeLeavesItsLastLocation() throws IOException {
    mme.expect(SUCCESS, s6a.attach(phone.imsi, MME, 28, 30));
    assertThat(pull(EPS_LOCATION, LocationRequest.Flag.SERVING_NODES_ONLY))
        .contains("MMEName(" + mme.origin().host());
    server.write(
        server
            .requests()
            .pull(phone.sip, List.of(EPS_LOCATION), Set.of(LocationRequest.Flag.TIME_ZONE_ONLY))
            .encode());
    probed(mme, 1 << 5, LiveDataIT::zone);
    assertThat(Documents.brief(server.nextAnswer())).contains("TimeZone(+8)").doesNotContain("Age");
    Packet purge = s6a.about(CommandCode.PURGE_UE, phone.imsi);
    purge
        .avps()
        .add(
            Attribute.EPS_LOCATION_INFORMATION,
            new Avps().add(Attribute.MME_LOCATION_INFORMATION, cell(90)));
    mme.expect(SUCCESS, purge);
    assertThat(pull(EPS_LOCATION, LocationRequest.Flag.ACTIVE_RETRIEVAL))
        .contains("APEQAAE=", "MMEName", "AgeOfLocationInformation(90)")
        .doesNotContain("Retrieved");
    assertThat(pull(EPS_STATE)).contains("EPSUserState(0)");
  }

  @Test
  void anSgsnGivesTheFinestOfItsAreasAndAValueThatIsMalformedIsLeftOut() throws IOException {
    Packet attach = sgsn.s6a().attach(phone.imsi, SGSN, 28);
    attach.avps().add(Attribute.SGSN_NUMBER, HexFormat.of().parseHex("51550102"));
    sgsn.expect(SUCCESS, attach);
    server.write(
        server
            .requests()
            .pull(phone.sip, Topic.of(DataReference.LOCATION_INFORMATION).with(Domain.PS))
            .encode());
    probed(
        sgsn,
        1 << 3,
        answer ->
            answer.add(
                Attribute.EPS_LOCATION_INFORMATION,
                new Avps()
                    .add(
                        Attribute.SGSN_LOCATION_INFORMATION,
                        new Avps()
                            .add(Attribute.LOCATION_AREA_IDENTITY, new byte[5])
                            .add(Attribute.SERVICE_AREA_IDENTITY, new byte[7])
                            .add(Attribute.ROUTING_AREA_IDENTITY, new byte[1]))));
    assertThat(Documents.brief(server.nextAnswer()))
        .startsWith(
            "PSLocationInformation(ServiceAreaId(AAAAAAAAAA==)SGSNNumber(Address(kVFVAQI=))")
        .doesNotContain("Age");
  }

  @ParameterizedTest
  @CsvSource({"4, 4", "0, 0", "5, 6", ", 5"})
  void theUserStateIsTheNodesUnlessThatCannotTell(Integer told, int expected) throws IOException {
    mme.expect(SUCCESS, s6a.attach(phone.imsi, MME, 28));
    server.write(server.requests().pull(phone.sip, EPS_STATE).encode());
    probed(
        mme,
        1 << 2,
        answer ->
            Optional.ofNullable(told)
                .ifPresent(
                    state ->
                        answer.add(
                            Attribute.EPS_USER_STATE,
                            new Avps()
                                .add(
                                    Attribute.MME_USER_STATE,
                                    new Avps().add(Attribute.USER_STATE, state)))));
    assertThat(Documents.brief(server.nextAnswer())).contains("EPSUserState(" + expected + ")");
  }

  @Test
  void aNodeThatLacksTheFeatureIsNotAskedAndOneThatIsSilentOrGoneHoldsUpNobody()
      throws IOException {
    mme.expect(SUCCESS, s6a.attach(phone.imsi, MME));
    assertThat(pull(EPS_STATE)).contains("EPSUserState(5)");
    mme.expect(SUCCESS, s6a.attach(phone.imsi, MME, 27, 28));
    server.write(server.requests().pull(phone.sip, EPS_STATE).encode());
    mme.nextRequest();
    phone.draw(mme);
    assertThat(Documents.brief(server.nextAnswer())).contains("EPSUserState(6)");
    mme.close();
    assertThat(pull(Topic.of(DataReference.TADS_INFORMATION))).contains("Support(2)");
    assertThat(pull(EPS_LOCATION, LocationRequest.Flag.ACTIVE_RETRIEVAL))
        .contains("MMEName")
        .doesNotContain("Age", "Retrieved");
  }

  @Test
  void aNodeThatAnswersIsAskedAnyNumberOfQuestionsAtOnce() throws IOException {
    mme.expect(SUCCESS, s6a.attach(phone.imsi, MME, 28));
    server.pipeline(
        Stream.generate(() -> server.requests().pull(phone.sip, EPS_STATE)).limit(100).toList());
    mme.pipeline(
        Stream.generate(mme::nextRequest)
            .limit(100)
            .map(probe -> mme.origin().answer(probe, SUCCESS))
            .toList());
    assertThat(Stream.generate(server::nextAnswer).limit(100))
        .allMatch(answer -> answer.result().isSuccess());
  }

  @Test
  void aServerIsToldOnceWhenTheDeviceIsHeardFromByANotificationOrAnAttach() throws IOException {
    Packet wanted =
        server
            .requests()
            .subscribe(phone.sip, List.of(Topic.of(DataReference.UE_REACHABILITY_FOR_IP)));
    mme.expect(SUCCESS, s6a.attach(phone.imsi, MME, 26));
    for (Packet sign : List.of(s6a.notice(phone.imsi, 1 << 3), s6a.attach(phone.imsi, MME, 26))) {
      server.expect(SUCCESS, wanted);
      probed(mme, 1, answer -> {});
      mme.expect(SUCCESS, sign);
      assertThat(Documents.brief(server.reply(SUCCESS))).contains("UEIPReachabilityMME(0)");
      mme.expect(SUCCESS, sign);
      phone.awaitTold();
    }
  }

  private void register(ScriptedPeer peer, int flags, String script) throws IOException {
    if (script.equals("none")) {
      return;
    }
    Packet request = peer.s6a().attach(phone.imsi, flags, script.contains("r") ? 27 : 26);
    if (!script.startsWith("?")) {
      request
          .avps()
          .add(
              Attribute.HOMOGENEOUS_SUPPORT_OF_IMS_VOICE_OVER_PS_SESSIONS,
              script.startsWith("+") ? 1 : 0);
    }
    peer.expect(SUCCESS, request);
    if (script.contains("p")) {
      peer.expect(SUCCESS, peer.s6a().about(CommandCode.PURGE_UE, phone.imsi));
    }
  }

  private void tell(ScriptedPeer peer, int ratType, String script) throws IOException {
    if (script.endsWith(":x")) {
      peer.serve(CommandCode.INSERT_SUBSCRIBER_DATA, Result.UNABLE_TO_COMPLY, answer -> {});
    } else if (script.endsWith(":e")) {
      probed(peer, 1 << 1, answer -> {});
    } else if (script.contains(":")) {
      probed(
          peer,
          1 << 1,
          answer ->
              answer
                  .add(
                      Attribute.IMS_VOICE_OVER_PS_SESSIONS_SUPPORTED, script.contains(":+") ? 1 : 0)
                  .add(Attribute.RAT_TYPE, ratType)
                  .add(
                      Attribute.LAST_UE_ACTIVITY_TIME,
                      NOON.plusSeconds(
                          60 * Long.parseLong(script.substring(script.length() - 1)))));
    }
  }

  private void probed(ScriptedPeer peer, int flags, Consumer<Avps> answer) throws IOException {
    Avps request = peer.serve(CommandCode.INSERT_SUBSCRIBER_DATA, SUCCESS, answer);
    assertThat(request.one(Attribute.USER_NAME).text()).isEqualTo(phone.imsi);
    assertThat(request.one(Attribute.SUBSCRIPTION_DATA).bytes()).isEmpty();
    assertThat(request.one(Attribute.IDR_FLAGS).number()).isEqualTo(flags);
  }

  private String pull(Topic topic, LocationRequest.Flag... flags) throws IOException {
    return Documents.brief(
        server.ask(server.requests().pull(phone.sip, List.of(topic), Set.of(flags))));
  }

  private static Avps cell(int age) {
    return new Avps()
        .add(Attribute.E_UTRAN_CELL_GLOBAL_IDENTITY, HexFormat.of().parseHex("00f11000000001"))
        .add(Attribute.TRACKING_AREA_IDENTITY, HexFormat.of().parseHex("00f1100001"))
        .add(Attribute.AGE_OF_LOCATION_INFORMATION, age);
  }

  private static Avps zone(Avps answer) {
    return answer.add(
        Attribute.LOCAL_TIME_ZONE,
        new Avps().add(Attribute.TIME_ZONE, "+8").add(Attribute.DAYLIGHT_SAVING_TIME, 1));
  }
}
