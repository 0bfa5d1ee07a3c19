package io.shardhss.it.swx;

import static io.shardhss.core.procedure.swx.AaaAssignment.PGW_UPDATE;
import static io.shardhss.core.procedure.swx.AaaAssignment.REGISTRATION;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.LocationRequest;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.procedure.cx.ServerAssignmentType;
import io.shardhss.diameter.s6a.S6aRequests;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.FeatureLists;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.AuthItems;
import io.shardhss.it.fixture.Documents;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.it.fixture.Tshark;
import io.shardhss.load.generator.Usim;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * SWx, and what it shares with S6a, Cx and Sh. Wireshark's decoder reads all that the AAA servers
 * get.
 */
class WifiCallingIT {
  private static final HexFormat HEX = HexFormat.of();

  private final LocalNode node = TestBed.node();
  private final SampleSim phone = new SampleSim(node.api());
  private ScriptedPeer aaa;

  @BeforeEach
  void connect() throws IOException {
    phone.add("'non3gppAccess': true");
    aaa = ScriptedPeer.peer(node, "aaa");
  }

  /**
   * A PPR that only asks must have an empty Non-3GPP-User-Data (TS 29.273 §8.1.2.3.2), which
   * Wireshark remarks on.
   */
  @AfterEach
  void decode() throws IOException {
    aaa.close();
    if (TestBed.isInstalled("tshark")) {
      assertThat(Tshark.decode(aaa.received()))
          .allMatch(row -> row.matches("[0-9]+\t[01]|305\t1\tData is empty"));
    }
  }

  @Test
  void eachSchemeGetsItsKeysAndItsSeparationBit() throws IOException {
    List<Avps> plain = AuthItems.in(aaa.expect(Result.SUCCESS, aaa.swx().vectors(phone.imsi, 2)));
    Avps prime = AuthItems.in(aaa.expect(Result.SUCCESS, prime(new Avps()))).get(0);

    assertThat(plain)
        .hasSize(2)
        .allSatisfy(
            item -> {
              assertThat(accept(item).amf()).isEqualTo("0000");
              assertThat(AuthItems.vectorIn(item)).isEqualTo(accept(item).vector());
            });
    assertThat(prime.one(Attribute.SIP_AUTHENTICATION_SCHEME).text()).isEqualTo("EAP-AKA'");
    assertThat(accept(prime).amf()).isEqualTo("8000");
    assertThat(AuthItems.vectorIn(prime)).isEqualTo(accept(prime).vector().boundTo("WLAN"));
    assertThat(Stream.of(plain.get(0), plain.get(1), prime).map(item -> accept(item).sqn() >> 5))
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void aCardThatIsAheadIsResynchronisedAndAFalseAutsChangesNothing() throws IOException {
    long ahead = 1L << 40;
    byte[] wrong = phone.card.resynchronisation(ahead);
    wrong[wrong.length - 1] ^= 1;

    aaa.expect(Result.UNABLE_TO_COMPLY, prime(new Avps().add(Attribute.SIP_AUTHORIZATION, wrong)));
    assertThat(phone.history()).noneMatch(line -> line.contains("authenticated"));

    Avps answer =
        aaa.expect(
            Result.SUCCESS,
            prime(
                new Avps().add(Attribute.SIP_AUTHORIZATION, phone.card.resynchronisation(ahead))));
    assertThat(accept(AuthItems.in(answer).get(0)).sqn()).isGreaterThan(ahead);
  }

  @Test
  void eachBadRequestGetsItsErrorAndLeavesNoTrace() throws IOException {
    phone.add("'visitedPlmns': ['23430'], 'forbiddenAccess': ['virtual', 'trusted-non-3gpp']");
    SampleSim other = new SampleSim(node.api());
    Packet withoutAnid = prime(new Avps());
    withoutAnid.avps().remove(Attribute.ANID);
    List<String> history = phone.history();

    assertThat(
            aaa.expect(Result.USER_UNKNOWN, aaa.swx().vectors("001019999999999", 1))
                .one(Attribute.USER_NAME)
                .text())
        .isEqualTo("001019999999999");
    aaa.expect(Result.NO_NON_3GPP_SUBSCRIPTION, aaa.swx().vectors(other.imsi, 1));
    aaa.expect(
        Result.ROAMING_NOT_ALLOWED,
        vectors(
            avps ->
                avps.add(Attribute.VISITED_NETWORK_IDENTIFIER, "mnc015.mcc234.3gppnetwork.org")));
    aaa.expect(Result.RAT_TYPE_NOT_ALLOWED, vectors(avps -> avps.remove(Attribute.RAT_TYPE)));
    aaa.expect(
        Result.TRUSTED_ACCESS_NOT_ALLOWED, vectors(avps -> avps.add(Attribute.AN_TRUSTED, 0)));
    aaa.expect(
        Result.UNABLE_TO_COMPLY,
        aaa.swx()
            .vectors(
                phone.imsi, new Avps().add(Attribute.SIP_AUTHENTICATION_SCHEME, "EAP-SIM"), 1));
    aaa.expect(
        Result.USER_UNKNOWN,
        aaa.swx()
            .vectors(
                "001019999999999",
                new Avps().add(Attribute.SIP_AUTHENTICATION_SCHEME, "EAP-SIM"),
                1));
    aaa.expect(Result.MISSING_AVP, withoutAnid);
    aaa.expect(Result.UNABLE_TO_COMPLY, aaa.swx().assign(phone.imsi, REGISTRATION));
    aaa.expect(Result.AUTHORIZATION_REJECTED, aaa.s6a().vectors(phone.imsi, 1));
    phone.put("/v1/peers/" + aaa.origin().host(), "{'role': 'aaa', 'plmns': ['00101']}");
    aaa.expect(
        Result.AUTHORIZATION_REJECTED,
        vectors(
            avps ->
                avps.add(Attribute.VISITED_NETWORK_IDENTIFIER, "mnc030.mcc234.3gppnetwork.org")));

    assertThat(phone.history()).isEqualTo(history);
    assertThat(node.api().get("/metrics").body()).containsPattern("command=\"SWx-MAR\".*5450");
    aaa.expect(
        Result.SUCCESS,
        vectors(
            avps ->
                avps.add(Attribute.VISITED_NETWORK_IDENTIFIER, "mnc001.mcc001.3gppnetwork.org")));
  }

  @Test
  void aSecondServerIsSentToTheFirstUnlessThatHasFailed() throws IOException {
    register();
    try (ScriptedPeer second = ScriptedPeer.peer(node, "aaa")) {
      Packet request = second.swx().vectors(phone.imsi, 1);
      assertThat(
              second
                  .expect(Result.IDENTITY_ALREADY_REGISTERED, request)
                  .one(Attribute.AAA_SERVER_NAME)
                  .text())
          .isEqualTo(aaa.origin().host().name());

      request.avps().add(Attribute.AAA_FAILURE_INDICATION, 1);
      second.expect(Result.SUCCESS, request);
      assertThat(reasonOfDeregistration()).isEqualTo(1);
      aaa.expect(Result.IDENTITY_ALREADY_REGISTERED, aaa.swx().assign(phone.imsi, REGISTRATION));
    }
  }

  @Test
  void anOperatorSeesTheServerAndReleasesTheUser() throws IOException {
    String route = "/v1/private-identities/" + phone.owner + "/aaa-server";
    aaa.expect(Result.SUCCESS, aaa.swx().vectors(phone.imsi, 1));
    assertThat(node.api().get(route).json().get("host").asText())
        .isEqualTo(aaa.origin().host().name());

    assertThat(node.api().delete(route).status()).isEqualTo(204);
    assertThat(reasonOfDeregistration()).isZero();
    assertThat(node.api().get(route).json()).isEmpty();
    assertThat(node.api().delete(route).status()).isEqualTo(404);
  }

  @Test
  void theProfileIsDownloadedAndFollowsAnEditedApn() throws IOException {
    phone.add("'forbiddenAccess': ['virtual', 'geran']");
    Avps data = register().one(Attribute.NON_3GPP_USER_DATA).group();

    assertThat(
            data.one(Attribute.SUBSCRIPTION_ID).group().one(Attribute.SUBSCRIPTION_ID_DATA).text())
        .isEqualTo(phone.msisdn);
    assertThat(
            Stream.of(
                    Attribute.NON_3GPP_IP_ACCESS,
                    Attribute.NON_3GPP_IP_ACCESS_APN,
                    Attribute.RAT_TYPE)
                .map(name -> data.one(name).number()))
        .containsExactly(0L, 0L, 1L);
    assertThat(apns(data))
        .extracting(apn -> apn.one(Attribute.SERVICE_SELECTION).text())
        .containsExactly(phone.name, phone.name + ".ims");
    assertThat(data.one(Attribute.CONTEXT_IDENTIFIER).number())
        .isEqualTo(apns(data).get(0).one(Attribute.CONTEXT_IDENTIFIER).number());

    phone.put("/v1/apns/" + phone.name, "{'qci': 7}");
    assertThat(
            pushedApns()
                .get(0)
                .one(Attribute.EPS_SUBSCRIBED_QOS_PROFILE)
                .group()
                .one(Attribute.QOS_CLASS_IDENTIFIER)
                .number())
        .isEqualTo(7);
  }

  @Test
  void aGatewayChosenOnEitherAccessReachesTheOther() throws IOException {
    try (ScriptedPeer mme = ScriptedPeer.peer(node, "mme")) {
      mme.expect(Result.SUCCESS, mme.s6a().attach(phone.imsi, S6aRequests.MME));
      register();

      aaa.expect(
          Result.SUCCESS,
          naming(aaa.swx().assign(phone.imsi, PGW_UPDATE), phone.name + ".ims", "c0000201"));
      Avps profile =
          mme.serve(CommandCode.INSERT_SUBSCRIBER_DATA)
              .one(Attribute.SUBSCRIPTION_DATA)
              .group()
              .one(Attribute.APN_CONFIGURATION_PROFILE)
              .group();
      assertThat(gatewayOf(apns(profile).get(1))).isEqualTo("c0000201");

      mme.expect(Result.SUCCESS, naming(mme.s6a().notice(phone.imsi, 0), phone.name, "c0000202"));
      assertThat(pushedApns())
          .extracting(WifiCallingIT::gatewayOf)
          .containsExactly("c0000202", "c0000201");
    }
  }

  @Test
  void aSuspensionAndASwapEachEndTheRegistration() throws IOException {
    register();
    phone.put(phone.path + "/suspension", "{}");
    assertThat(reasonOfDeregistration()).isZero();
    aaa.expect(Result.NO_NON_3GPP_SUBSCRIPTION, aaa.swx().vectors(phone.imsi, 1));

    node.api().delete(phone.path + "/suspension");
    register();
    String fresh = "00102" + phone.msisdn;
    phone.put("/v1/sims/" + fresh, "{'aka': {'algorithm': 'xor', 'k': '" + Usim.K + "'}}");
    node.api()
        .send(
            "POST",
            phone.path + "/sims",
            "{\"imsi\": \"%s\", \"replaces\": \"%s\"}".formatted(fresh, phone.imsi));

    assertThat(reasonOfDeregistration()).isZero();
    aaa.expect(Result.USER_UNKNOWN, aaa.swx().vectors(phone.imsi, 1));
    aaa.expect(Result.SUCCESS, aaa.swx().vectors(fresh, 1));
    assertThat(phone.history()).contains(phone.imsi + " is registered by " + aaa.origin().host());
  }

  @Test
  void shAsksTheServerForTheLocationAndKnowsTheAccess() throws IOException {
    register();
    try (ScriptedPeer server = ScriptedPeer.server(node)) {
      server.pipeline(
          List.of(
              server
                  .requests()
                  .pull(
                      phone.sip,
                      List.of(Topic.of(DataReference.LOCATION_INFORMATION).with(Domain.TWAN)),
                      Set.of(LocationRequest.Flag.TIME_ZONE))));
      Avps asked =
          aaa.serve(
              CommandCode.SWX_PUSH_PROFILE,
              Result.SUCCESS,
              answer ->
                  answer
                      .add(
                          Attribute.ACCESS_NETWORK_INFO,
                          new Avps()
                              .add(Attribute.SSID, "Caf<e>")
                              .add(Attribute.BSSID, "00-10-A4-23-19-C0")
                              .add(Attribute.LOCATION_DATA, "\0\1DE".getBytes(UTF_8))
                              .add(Attribute.OPERATOR_NAME, "200101"))
                      .add(
                          Attribute.LOCAL_TIME_ZONE,
                          new Avps()
                              .add(Attribute.TIME_ZONE, "+4")
                              .add(Attribute.DAYLIGHT_SAVING_TIME, 0)));

      assertThat(asked.one(Attribute.PPR_FLAGS).number()).isEqualTo(0b110);
      assertThat(asked.one(Attribute.NON_3GPP_USER_DATA).bytes()).isEmpty();
      assertThat(Documents.brief(server.nextAnswer()))
          .contains(
              "TWAN-SSID(Caf&lt;e&gt;)TWAN-BSSID(00-10-A4-23-19-C0)TWAN-PLMNID(00101)CivicAddress(REU=)LocalTimeZone(TimeZone(+4)");
      assertThat(
              Documents.brief(
                  server.ask(
                      server.requests().pull(phone.sip, Topic.of(DataReference.TADS_INFORMATION)))))
          .contains("IMSVoiceOverPSSessionSupport(2)RATtype(0)", "AccessType(1)");
    }
  }

  @Test
  void aFailedPcscfIsReportedToTheServer() throws IOException {
    register();
    try (ScriptedPeer cscf = ScriptedPeer.peer(node, "cscf")) {
      cscf.expect(
          Result.SUCCESS,
          cscf.cx().assign(ServerAssignmentType.REGISTRATION, phone.sip, phone.owner));
      Packet report =
          cscf.cx()
              .assign(ServerAssignmentType.ADMINISTRATIVE_DEREGISTRATION, phone.sip, phone.owner);
      new FeatureLists(1 << 3).offer(report.avps().add(Attribute.SAR_FLAGS, 1), false);
      cscf.expect(Result.SUCCESS, report);

      assertThat(aaa.serve(CommandCode.SWX_PUSH_PROFILE).one(Attribute.PPR_FLAGS).number())
          .isEqualTo(0b1000);
    }
  }

  private Avps register() throws IOException {
    aaa.expect(Result.SUCCESS, aaa.swx().vectors(phone.imsi, 1));
    return aaa.expect(Result.SUCCESS, aaa.swx().assign(phone.imsi, REGISTRATION));
  }

  private Packet vectors(Consumer<Avps> edit) {
    Packet request = aaa.swx().vectors(phone.imsi, 1);
    edit.accept(request.avps());
    return request;
  }

  private Packet prime(Avps item) {
    Packet request =
        aaa.swx().vectors(phone.imsi, item.add(Attribute.SIP_AUTHENTICATION_SCHEME, "EAP-AKA'"), 1);
    request.avps().add(Attribute.ANID, "WLAN");
    return request;
  }

  private long reasonOfDeregistration() throws IOException {
    Avps request = aaa.serve(CommandCode.SWX_REGISTRATION_TERMINATION);
    assertThat(request.one(Attribute.USER_NAME).text()).isEqualTo(phone.imsi);
    return request.one(Attribute.DEREGISTRATION_REASON).group().one(Attribute.REASON_CODE).number();
  }

  private List<Avps> pushedApns() throws IOException {
    return apns(aaa.serve(CommandCode.SWX_PUSH_PROFILE).one(Attribute.NON_3GPP_USER_DATA).group());
  }

  private Usim.Accepted accept(Avps item) {
    return phone.card.check(item.one(Attribute.SIP_AUTHENTICATE).bytes()).orElseThrow();
  }

  private static Packet naming(Packet request, String apn, String gateway) {
    request
        .avps()
        .add(Attribute.SERVICE_SELECTION, apn)
        .add(
            Attribute.MIP6_AGENT_INFO,
            new Avps().addAddress(Attribute.MIP_HOME_AGENT_ADDRESS, HEX.parseHex(gateway)));
    return request;
  }

  private static String gatewayOf(Avps apn) {
    return HEX.formatHex(
            apn.one(Attribute.MIP6_AGENT_INFO)
                .group()
                .one(Attribute.MIP_HOME_AGENT_ADDRESS)
                .bytes())
        .substring(4);
  }

  private static List<Avps> apns(Avps holder) {
    return holder.all(Attribute.APN_CONFIGURATION).stream().map(AvpField::group).toList();
  }
}
