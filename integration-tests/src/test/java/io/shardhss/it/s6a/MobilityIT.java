package io.shardhss.it.s6a;

import static io.shardhss.diameter.s6a.S6aRequests.MME;
import static io.shardhss.diameter.s6a.S6aRequests.SGSN;
import static io.shardhss.diameter.wire.Result.SUCCESS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.diameter.s6a.S6aRequests;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.diameter.xml.ShDataWriter;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The HSS's own requests: CLR, IDR and DSR. */
class MobilityIT {
  private final LocalNode node = TestBed.node();
  private final SampleSim phone = new SampleSim(node.api());
  private final ScriptedPeer mme = ScriptedPeer.peer(node, "mme");
  private final S6aRequests s6a = mme.s6a();
  private final ScriptedPeer other = ScriptedPeer.peer(node, "mme");
  private final Avps attached = mme.expect(SUCCESS, s6a.attach(phone.imsi, MME, 32 + 23));

  MobilityIT() throws IOException {}

  @AfterEach
  void nothingElseWasSent() throws IOException {
    phone.awaitTold();
    assertThat(List.of(mme, other)).noneMatch(ScriptedPeer::hasRequest);
    mme.close();
    other.close();
  }

  @Test
  void aMoveCancelsTheOldNodeAndARepeatCancelsNone() throws IOException {
    mme.expect(SUCCESS, s6a.attach(phone.imsi, MME));
    other.expect(SUCCESS, other.s6a().attach(phone.imsi, MME));
    assertThat(cancellation(mme)).containsExactly(0L, 1L);
  }

  @Test
  void anSgsnServesBesideTheMmeUntilEitherAsksToBeAlone() throws IOException {
    other.expect(SUCCESS, other.s6a().attach(phone.imsi, SGSN));
    mme.expect(SUCCESS, s6a.attach(phone.imsi, MME | 1));
    assertThat(cancellation(other)).containsExactly(1L, 0L);
    other.expect(SUCCESS, other.s6a().attach(phone.imsi, SGSN | 1 << 5));
    assertThat(cancellation(mme)).containsExactly(4L, 1L);
    mme.expect(SUCCESS, s6a.attach(phone.imsi, MME));
    mme.expect(SUCCESS, s6a.notice(phone.imsi, 1));
    assertThat(cancellation(other)).containsExactly(1L, 0L);
  }

  @Test
  void aDeletedUserIsWithdrawn() throws IOException {
    node.api().delete(phone.path);
    assertThat(cancellation(mme)).containsExactly(2L, 1L);
  }

  @Test
  void aCancellationThatIsStillOwedIsDroppedWhenTheUserComesBack() throws IOException {
    other.expect(SUCCESS, other.s6a().attach(phone.imsi, MME));
    mme.serve(CommandCode.CANCEL_LOCATION, Result.TOO_BUSY, nothing -> {});
    mme.expect(SUCCESS, s6a.attach(phone.imsi, MME));
    assertThat(cancellation(other)).containsExactly(0L, 1L);
  }

  @Test
  void aNewRateStnSrOrApnIsInsertedAndWhatOnlyImsHoldsIsNot() throws IOException {
    phone.edit("cdf1", "cdf2");
    phone.add("'ambr': {'uplink': 7}");
    assertThat(
            insertion()
                .one(Attribute.AMBR)
                .group()
                .one(Attribute.MAX_REQUESTED_BANDWIDTH_UL)
                .number())
        .isEqualTo(7);
    try (ScriptedPeer server = ScriptedPeer.server(node)) {
      server.expect(
          SUCCESS,
          server
              .requests()
              .update(
                  phone.sip,
                  List.of(DataReference.STN_SR),
                  0,
                  ShDataWriter.update(
                      List.of(), new Edits(null, Map.of(), null, new Msisdn("123")))));
    }
    assertThat(insertion().one(Attribute.STN_SR).bytes()).containsExactly(0x21, 0xf3);
    phone.put("/v1/apns/" + phone.name, "{'qci': 8}");
    assertThat(
            apns(insertion())
                .get(0)
                .one(Attribute.EPS_SUBSCRIBED_QOS_PROFILE)
                .group()
                .one(Attribute.QOS_CLASS_IDENTIFIER)
                .number())
        .isEqualTo(8);
  }

  @Test
  void whatIsWithdrawnIsDeletedAndADeletionThatFailedIsPartOfTheNext() throws IOException {
    phone.edit(", '\\w+\\.ims'", "");
    Packet first = mme.nextRequest();
    phone.edit("(?s)'stnSr': '15559001',(.*)'msisdns': .*?],", "$1");
    mme.write(mme.origin().answer(first, Result.TOO_BUSY).encode());
    assertThat(
            AttachIT.numbers(
                mme.serve(CommandCode.DELETE_SUBSCRIBER_DATA),
                Attribute.DSR_FLAGS,
                Attribute.CONTEXT_IDENTIFIER))
        .containsExactly(
            1L << 3 | 1 << 4 | 1 << 23,
            apns(attached.one(Attribute.SUBSCRIPTION_DATA).group())
                .get(1)
                .one(Attribute.CONTEXT_IDENTIFIER)
                .number());
  }

  @Test
  void theDefaultApnIsReplacedAndNeverDeleted() throws IOException {
    phone.edit("'apns': \\['\\w+', ", "'apns': [");
    Avps data = insertion();
    assertThat(apns(data))
        .map(apn -> apn.one(Attribute.SERVICE_SELECTION).text())
        .containsExactly(phone.name + ".ims");
    assertThat(
            data.one(Attribute.APN_CONFIGURATION_PROFILE)
                .group()
                .one(Attribute.ALL_APN_CONFIGURATIONS_INCLUDED_INDICATOR)
                .number())
        .isZero();
  }

  @Test
  void aNodeThatWasNoPeerForAWhileIsToldOfANewApn() throws IOException {
    String host = mme.origin().host().name();
    node.api().delete("/v1/peers/" + host);
    mme.reply(SUCCESS);
    phone.add("'ambr': {'uplink': 7}");
    await()
        .until(
            () ->
                node.api()
                    .get(phone.path + "/history?kind=watchers")
                    .body()
                    .contains("no longer watches"));
    try (ScriptedPeer back = ScriptedPeer.peer(node, "mme", host)) {
      phone.put("/v1/apns/" + phone.name + ".new", "{'qci': 9}");
      phone.edit("\\.ims'", "$0, '" + phone.name + ".new'");
      assertThat(
              apns(
                  back.serve(CommandCode.INSERT_SUBSCRIBER_DATA)
                      .one(Attribute.SUBSCRIPTION_DATA)
                      .group()))
          .hasSize(3);
    }
  }

  private Avps insertion() throws IOException {
    return mme.serve(CommandCode.INSERT_SUBSCRIBER_DATA).one(Attribute.SUBSCRIPTION_DATA).group();
  }

  private static List<Avps> apns(Avps data) {
    return data
        .one(Attribute.APN_CONFIGURATION_PROFILE)
        .group()
        .all(Attribute.APN_CONFIGURATION)
        .stream()
        .map(AvpField::group)
        .toList();
  }

  /** The type and the flags of the next CLR. */
  private List<Long> cancellation(ScriptedPeer peer) throws IOException {
    Avps request = peer.serve(CommandCode.CANCEL_LOCATION);
    assertThat(request.one(Attribute.USER_NAME).text()).isEqualTo(phone.imsi);
    return AttachIT.numbers(request, Attribute.CANCELLATION_TYPE, Attribute.CLR_FLAGS);
  }
}
