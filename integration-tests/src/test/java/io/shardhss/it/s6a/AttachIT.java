package io.shardhss.it.s6a;

import static io.shardhss.diameter.s6a.S6aRequests.MME;
import static io.shardhss.diameter.s6a.S6aRequests.SGSN;
import static io.shardhss.diameter.wire.Result.SUCCESS;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.diameter.s6a.S6aRequests;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.diameter.wire.Tbcd;
import io.shardhss.it.fixture.Http;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.generator.Usim;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** AIR, ULR, PUR and NOR, by TS 29.272 §5.2. */
class AttachIT {
  private final LocalNode node = TestBed.node();
  private final SampleSim phone = new SampleSim(node.api());
  private final ScriptedPeer mme = ScriptedPeer.peer(node, "mme");
  private final S6aRequests s6a = mme.s6a();

  AttachIT() throws IOException {}

  @AfterEach
  void close() throws IOException {
    mme.close();
  }

  @Test
  void bothKindsOfVectorShareTheSequenceWithCxAndOnlyEutranHasTheSeparationBit()
      throws IOException {
    phone.edit("'opc'", "'amf': '0001', $0");
    Packet both = s6a.vectors(phone.imsi, 2);
    both.avps()
        .add(
            Attribute.REQUESTED_UTRAN_GERAN_AUTHENTICATION_INFO,
            new Avps().add(Attribute.NUMBER_OF_REQUESTED_VECTORS, 1));
    Avps answer = mme.expect(SUCCESS, both);
    List<Usim.Accepted> all = new ArrayList<>(phone.accept(answer, Attribute.E_UTRAN_VECTOR));
    all.addAll(phone.accept(answer, Attribute.UTRAN_VECTOR));
    assertThat(
            answer
                .one(Attribute.AUTHENTICATION_INFO)
                .group()
                .one(Attribute.UTRAN_VECTOR)
                .group()
                .one(Attribute.INTEGRITY_KEY)
                .bytes())
        .isEqualTo(HexFormat.of().parseHex(all.get(2).vector().ik()));
    try (ScriptedPeer cscf = ScriptedPeer.peer(node, "cscf")) {
      all.add(
          phone
              .card
              .check(
                  cscf.expect(
                          SUCCESS, cscf.cx().authenticate(phone.sip, phone.owner, SampleSim.AKA))
                      .one(Attribute.SIP_AUTH_DATA_ITEM)
                      .group()
                      .one(Attribute.SIP_AUTHENTICATE)
                      .bytes())
              .orElseThrow());
      cscf.expect(Result.AUTHORIZATION_REJECTED, cscf.s6a().vectors(phone.imsi, 1));
    }
    assertThat(all).map(Usim.Accepted::amf).containsExactly("8001", "8001", "0001", "0001");
    assertThat(all.stream().map(one -> one.sqn() >> 5)).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void aCardGoesOnFromItsLastNumberUnderAnotherNameAndAnotherSubscriber() throws IOException {
    mme.expect(SUCCESS, s6a.vectors(phone.imsi, 32));
    long first = phone.draw(mme);
    phone.edit("'id': '", "$0renamed-");
    long second = phone.draw(mme);
    String moved =
        node.api()
            .get(phone.path)
            .body()
            .replace("\"amf\"", "'k': '%s', 'opc': '%s', 'amf'".formatted(Usim.K, Usim.OPC));
    node.api().delete(phone.path);
    phone.put(phone.path + "-next", moved);
    assertThat(List.of(first, second, phone.draw(mme))).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void onlyOneTrueAutsMovesTheSequence() throws IOException {
    long card = 1L << 44;
    byte[] auts = phone.card.resynchronisation(card);
    Packet twice = resynchronise(auts);
    twice
        .avps()
        .add(
            Attribute.REQUESTED_UTRAN_GERAN_AUTHENTICATION_INFO,
            new Avps().add(Attribute.RE_SYNCHRONIZATION_INFO, auts));
    mme.expect(Result.UNABLE_TO_COMPLY, twice);
    auts[20] ^= 1;
    mme.expect(Result.AUTHENTICATION_DATA_UNAVAILABLE, resynchronise(auts));
    assertThat(phone.draw(mme)).isLessThan(card);
    mme.expect(SUCCESS, resynchronise(phone.card.resynchronisation(card)));
    assertThat(phone.draw(mme)).isGreaterThan(card);
  }

  @Test
  void eachRefusalHasItsResultAndChangesNothing() throws IOException {
    for (String imsi : List.of("001019999999990", "", "no digits")) {
      for (Packet request :
          List.of(
              s6a.vectors(imsi, 1),
              s6a.attach(imsi, MME),
              s6a.notice(imsi, 0),
              s6a.about(CommandCode.PURGE_UE, imsi))) {
        mme.expect(Result.USER_UNKNOWN, request);
      }
    }
    phone.add("'forbiddenAccess': ['utran'], 'visitedPlmns': ['26201'], 'barring': 'visited-apns'");
    mme.expect(Result.RAT_NOT_ALLOWED, s6a.attach(phone.imsi, SGSN));
    mme.expect(
        Result.ROAMING_NOT_ALLOWED, S6aRequests.visiting(s6a.attach(phone.imsi, MME, 2), "62f220"));

    assertThat(
            numbers(
                mme.expect(
                    Result.ROAMING_NOT_ALLOWED,
                    S6aRequests.visiting(s6a.attach(phone.imsi, MME), "62f210")),
                Attribute.ERROR_DIAGNOSTIC))
        .containsExactly(4L);
    mme.expect(Result.INVALID_AVP_VALUE, S6aRequests.visiting(s6a.attach(phone.imsi, MME), "62f2"));
    mme.expect(Result.UNKNOWN_SERVING_NODE, s6a.notice(phone.imsi, 0));
    phone.edit(", 'apns': \\[.*?]", "");
    assertThat(
            numbers(
                mme.expect(Result.UNKNOWN_EPS_SUBSCRIPTION, s6a.vectors(phone.imsi, 1)),
                Attribute.ERROR_DIAGNOSTIC))
        .containsExactly(1L);
    mme.expect(Result.UNKNOWN_EPS_SUBSCRIPTION, s6a.attach(phone.imsi, MME));
    assertThat(phone.history()).allMatch(line -> line.endsWith("the subscriber"));
  }

  @Test
  void aRowOfABulkFileAttachesWithoutAnMsisdnButAuthenticatesOnlyWithKeys() throws IOException {
    String imsi = "00102" + phone.msisdn;
    assertThat(
            new Http(node.api())
                .send(
                    "POST",
                    "/v1/bulk/subscribers",
                    "{'items': [{'row': {'imsi': '%s', 'apns': '%s', 'ambr_uplink': '7', 'barring': 'all'}}, {'row': {'imsi': '00103%s', 'apns': 'none'}}]}"
                        .formatted(imsi, phone.name.toUpperCase(Locale.ROOT), phone.msisdn))
                .body())
        .contains("created", "APN none does not exist");
    mme.expect(Result.AUTHENTICATION_DATA_UNAVAILABLE, s6a.vectors(imsi, 1));
    Avps data =
        mme.expect(SUCCESS, s6a.attach(imsi, MME, 0)).one(Attribute.SUBSCRIPTION_DATA).group();
    assertThat(data.all(Attribute.MSISDN)).isEmpty();
    assertThat(numbers(data, Attribute.SUBSCRIBER_STATUS, Attribute.OPERATOR_DETERMINED_BARRING))
        .containsExactly(1L, 1L);
    assertThat(numbers(data.one(Attribute.AMBR).group(), Attribute.MAX_REQUESTED_BANDWIDTH_UL))
        .containsExactly(7L);
  }

  @Test
  void theSubscriptionHasAllThatIsProvisioned() throws IOException {
    phone.put(
        "/v1/apns/" + phone.name + ".ims",
        "{'qci': 5, 'priority': 2, 'mayPreempt': true, 'preemptible': false, 'addressType':"
            + " 'ipv6'}");
    phone.add(
        "'ambr': {'uplink': 1, 'downlink': 5000000000}, 'forbiddenAccess': ['geran', 'nb-iot'], 'staticAddresses': [{'apn': '%s.ims', 'address': '2001:db8::7'}]"
            .formatted(phone.name));
    Avps data =
        mme.expect(SUCCESS, s6a.attach(phone.imsi, MME, 32 + 27))
            .one(Attribute.SUBSCRIPTION_DATA)
            .group();
    assertThat(Tbcd.digits(data.one(Attribute.MSISDN).bytes())).isEqualTo(phone.msisdn);
    assertThat(data.one(Attribute.STN_SR).bytes()).containsExactly(0x51, 0x55, 0x09, 0x10);
    assertThat(numbers(data, Attribute.SUBSCRIBER_STATUS, Attribute.ACCESS_RESTRICTION_DATA))
        .containsExactly(0L, 0b1000010L);
    assertThat(
            numbers(
                data.one(Attribute.AMBR).group(),
                Attribute.MAX_REQUESTED_BANDWIDTH_DL,
                Attribute.EXTENDED_MAX_REQUESTED_BW_DL))
        .containsExactly(0xFFFFFFFFL, 5_000_000L);
    Avps profile = data.one(Attribute.APN_CONFIGURATION_PROFILE).group();
    List<Avps> apns =
        profile.all(Attribute.APN_CONFIGURATION).stream().map(AvpField::group).toList();
    assertThat(apns)
        .map(apn -> apn.one(Attribute.SERVICE_SELECTION).text())
        .containsExactly(phone.name, phone.name + ".ims");
    assertThat(numbers(profile, Attribute.CONTEXT_IDENTIFIER))
        .isEqualTo(numbers(apns.get(0), Attribute.CONTEXT_IDENTIFIER))
        .isNotEqualTo(numbers(apns.get(1), Attribute.CONTEXT_IDENTIFIER));
    assertThat(HexFormat.of().formatHex(apns.get(1).one(Attribute.SERVED_PARTY_IP_ADDRESS).bytes()))
        .isEqualTo("000220010db8" + "0".repeat(23) + "7");
    assertThat(numbers(apns.get(1), Attribute.PDN_TYPE)).containsExactly(1L);
    assertThat(
            numbers(
                apns.get(1)
                    .one(Attribute.EPS_SUBSCRIBED_QOS_PROFILE)
                    .group()
                    .one(Attribute.ALLOCATION_RETENTION_PRIORITY)
                    .group(),
                Attribute.PRIORITY_LEVEL,
                Attribute.PRE_EMPTION_CAPABILITY,
                Attribute.PRE_EMPTION_VULNERABILITY))
        .containsExactly(2L, 0L, 1L);
  }

  @Test
  void onlyTheUsersOwnNodePurgesOrNotifies() throws IOException {
    mme.expect(SUCCESS, s6a.attach(phone.imsi, MME));
    try (ScriptedPeer other = ScriptedPeer.peer(node, "mme")) {
      assertThat(
              numbers(
                  other.expect(SUCCESS, other.s6a().about(CommandCode.PURGE_UE, phone.imsi)),
                  Attribute.PUA_FLAGS))
          .containsExactly(0L);
      other.expect(Result.UNKNOWN_SERVING_NODE, other.s6a().notice(phone.imsi, 0));
    }
    Packet gateway = s6a.notice(phone.imsi, 0);
    mme.expect(SUCCESS, gateway);
    gateway.avps().add(Attribute.SERVICE_SELECTION, "unknown");
    mme.expect(Result.UNABLE_TO_COMPLY, gateway);
    assertThat(
            numbers(
                mme.expect(SUCCESS, s6a.about(CommandCode.PURGE_UE, phone.imsi)),
                Attribute.PUA_FLAGS))
        .containsExactly(1L);
    assertThat(phone.history())
        .startsWith(
            phone.imsi + " is purged by " + mme.origin().host(),
            phone.imsi + " is served by " + mme.origin().host());
  }

  @Test
  void anApnMustExistToBeUsedAndBeUnusedToBeDeleted() {
    Api api = node.api();
    String apn = "/v1/apns/" + phone.name + ".ims";
    assertThat(api.get(apn).json()).hasToString("{\"qci\":5}");
    assertThat(api.delete(apn).status()).isEqualTo(409);
    String before = api.get(phone.path).body();
    phone.edit(", '\\w+\\.ims'", "");
    assertThat(api.delete(apn).status()).isEqualTo(204);
    assertThat(api.send("PUT", phone.path, before))
        .satisfies(
            answer ->
                assertThat(answer.status() + answer.body())
                    .startsWith("400")
                    .contains(phone.name + ".ims", "apns"));
    assertThat(api.send("PUT", apn, "{\"qci\": 0}").body()).contains("qci lies between");
  }

  private Packet resynchronise(byte[] auts) {
    return s6a.vectors(
        phone.imsi,
        Attribute.REQUESTED_EUTRAN_AUTHENTICATION_INFO,
        new Avps().add(Attribute.RE_SYNCHRONIZATION_INFO, auts));
  }

  static List<Long> numbers(Avps avps, Attribute... names) {
    return Stream.of(names).map(name -> avps.one(name).number()).toList();
  }
}
