package io.shardhss.it.s6a;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shardhss.diameter.s6a.S6aRequests;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.FeatureLists;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What a VoLTE network needs of S6a beyond an attach. */
class VolteIT {
  private final LocalNode node = TestBed.node();
  private final SampleSim phone = new SampleSim(node.api());
  private final ScriptedPeer mme = ScriptedPeer.peer(node, "mme");
  private final S6aRequests s6a = mme.s6a();
  private final String host = mme.origin().host().name();

  VolteIT() throws IOException {}

  @AfterEach
  void close() throws IOException {
    mme.close();
  }

  @Test
  void aForbiddenNetworkGetsVectorsButOnlyFromANodeThatMaySpeakForIt() throws IOException {
    phone.add("'visitedPlmns': []");
    mme.expect(Result.SUCCESS, S6aRequests.visiting(s6a.vectors(phone.imsi, 1), "62f210"));

    phone.put("/v1/peers/" + host, "{'role': 'mme', 'plmns': ['26201']}");
    mme.expect(Result.SUCCESS, S6aRequests.visiting(s6a.vectors(phone.imsi, 1), "62f210"));
    mme.expect(Result.AUTHORIZATION_REJECTED, s6a.vectors(phone.imsi, 1));
    mme.expect(Result.AUTHORIZATION_REJECTED, s6a.attach(phone.imsi, S6aRequests.MME));
  }

  @Test
  void theAccessModeAndTheTimerAreSentAndTheirChangeLeavesTheApnsAlone() throws IOException {
    assertThat(AttachIT.numbers(attach(), Attribute.NETWORK_ACCESS_MODE)).containsExactly(0L);

    phone.add("'networkAccess': 'packet', 'periodicTauTimer': 720");
    Avps request = mme.serve(CommandCode.INSERT_SUBSCRIBER_DATA);
    Avps data = request.one(Attribute.SUBSCRIPTION_DATA).group();

    assertThat(
            AttachIT.numbers(
                data, Attribute.NETWORK_ACCESS_MODE, Attribute.SUBSCRIBED_PERIODIC_RAU_TAU_TIMER))
        .containsExactly(2L, 720L);
    assertThat(data.all(Attribute.APN_CONFIGURATION_PROFILE)).isEmpty();
    assertThat(request.all(Attribute.SUPPORTED_FEATURES))
        .hasSize(2)
        .noneMatch(AvpField::isMandatory);
  }

  @Test
  void theGatewayOfANotificationComesBackInTheNextAnswer() throws IOException {
    attach();
    Avps gateway =
        new Avps()
            .addAddress(Attribute.MIP_HOME_AGENT_ADDRESS, new byte[] {10, 0, 0, 1})
            .add(
                Attribute.MIP_HOME_AGENT_HOST,
                new Avps()
                    .add(Attribute.DESTINATION_REALM, "epc.test")
                    .add(Attribute.DESTINATION_HOST, "pgw.epc.test"));
    Packet notice = s6a.notice(phone.imsi, 0);
    notice
        .avps()
        .add(Attribute.SERVICE_SELECTION, phone.name)
        .add(Attribute.MIP6_AGENT_INFO, gateway);
    assertThat(mme.expect(Result.SUCCESS, notice).all(Attribute.SUPPORTED_FEATURES)).hasSize(2);

    Avps apn =
        attach()
            .one(Attribute.APN_CONFIGURATION_PROFILE)
            .group()
            .all(Attribute.APN_CONFIGURATION)
            .get(0)
            .group();

    assertThat(apn.one(Attribute.MIP6_AGENT_INFO).bytes()).isEqualTo(gateway.encode());
    assertThat(AttachIT.numbers(apn, Attribute.PDN_GW_ALLOCATION_TYPE)).containsExactly(1L);
  }

  @Test
  void theGatewayOfAnActiveApnComesBackInTheSameAnswer() throws IOException {
    Avps gateway =
        new Avps().addAddress(Attribute.MIP_HOME_AGENT_ADDRESS, new byte[] {10, 0, 0, 2});
    Packet update = s6a.attach(phone.imsi, S6aRequests.MME);
    update
        .avps()
        .add(
            Attribute.ACTIVE_APN,
            new Avps()
                .add(Attribute.SERVICE_SELECTION, phone.name)
                .add(Attribute.MIP6_AGENT_INFO, gateway));

    Avps apns =
        mme.expect(Result.SUCCESS, update)
            .one(Attribute.SUBSCRIPTION_DATA)
            .group()
            .one(Attribute.APN_CONFIGURATION_PROFILE)
            .group();

    assertThat(
            apns.all(Attribute.APN_CONFIGURATION)
                .get(0)
                .group()
                .one(Attribute.MIP6_AGENT_INFO)
                .bytes())
        .isEqualTo(gateway.encode());
  }

  @Test
  void tooManyFeatureListsOrAnUnknownFeatureThatIsReliedOnAreRefused() throws IOException {
    Packet relying = s6a.vectors(phone.imsi, 1);
    new FeatureLists(1 << 9).offer(relying.avps(), true);
    mme.expect(Result.FEATURE_UNSUPPORTED, relying);

    Packet many = s6a.vectors(phone.imsi, 1);
    new FeatureLists(new long[17]).offer(many.avps(), false);
    mme.expect(Result.AVP_OCCURS_TOO_MANY_TIMES, many);
  }

  @Test
  void aResetWaitsForAnMmeThatIsAway() throws IOException {
    mme.close();
    Program command =
        TestBed.hss(
            Map.of("HSS_API_TOKEN", node.api().token()),
            "reset",
            "--url",
            node.api().url(),
            host,
            "--imsi-prefix",
            "00101");
    assertThat(command.awaitExit()).as(command.output()).isZero();
    assertThat(node.api().get("/v1/s6a/reset").body()).contains(host);

    try (ScriptedPeer back = ScriptedPeer.peer(node, "mme", host)) {
      assertThat(back.serve(CommandCode.RESET).one(Attribute.USER_ID).text()).isEqualTo("00101");
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> !node.api().get("/v1/s6a/reset").body().contains(host));
    }
  }

  private Avps attach() throws IOException {
    return mme.expect(Result.SUCCESS, s6a.attach(phone.imsi, S6aRequests.MME))
        .one(Attribute.SUBSCRIPTION_DATA)
        .group();
  }
}
