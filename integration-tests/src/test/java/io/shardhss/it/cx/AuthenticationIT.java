package io.shardhss.it.cx;

import static io.shardhss.diameter.wire.Result.SUCCESS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.authentication.AuthVector;
import io.shardhss.diameter.cx.CxRequests;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.generator.Usim;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** MAR, by TS 29.228 §6.3. */
class AuthenticationIT {
  private static final HexFormat HEX = HexFormat.of();

  private final LocalNode node = TestBed.node();
  private final SampleSim phone = new SampleSim(node.api());
  private final ScriptedPeer cscf = ScriptedPeer.peer(node, "cscf");
  private final CxRequests cx = cscf.cx();

  AuthenticationIT() throws IOException {}

  @AfterEach
  void close() throws IOException {
    cscf.close();
  }

  @ParameterizedTest
  @CsvSource({
    "Digest-AKAv1-MD5, Digest-AKAv1-MD5",
    "Digest-AKAv2-MD5, Digest-AKAv2-MD5",
    "unknown, Digest-AKAv1-MD5"
  })
  void theCardAcceptsEachVectorAndComputesTheSameKeys(String asked, String answered)
      throws IOException {
    List<Avps> items = items(cx.authenticate(phone.sip, phone.owner, scheme(asked), 3));
    assertThat(items)
        .hasSize(3)
        .allSatisfy(
            item -> {
              AuthVector own = accept(item).vector();
              assertThat(item.one(Attribute.SIP_AUTHENTICATION_SCHEME).text()).isEqualTo(answered);
              assertThat(
                      Stream.of(
                              Attribute.SIP_AUTHORIZATION,
                              Attribute.CONFIDENTIALITY_KEY,
                              Attribute.INTEGRITY_KEY)
                          .map(name -> HEX.formatHex(item.one(name).bytes())))
                  .containsExactly(own.xres(), own.ck(), own.ik());
            });
    assertThat(items.stream().map(item -> accept(item).sqn())).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void anOperatorKeyServesLikeTheOpcThatFollowsFromIt() throws IOException {
    phone.edit("'opc': '\\w+'", "'op': 'cdc202d5123e20f62b6d676ac72cb318', 'amf': 'B9B9'");
    assertThat(accept(items(cx.authenticate(phone.sip, phone.owner, SampleSim.AKA)).get(0)).amf())
        .isEqualTo("b9b9");
  }

  @Test
  void aTrueAutsMovesTheSequenceBeyondTheCardAndAFalseOneChangesNothing() throws IOException {
    long card = 1L << 44;
    cscf.expect(Result.UNABLE_TO_COMPLY, resynchronise(phone.card.resynchronisation(card)));
    items(cx.authenticate(phone.sip, phone.owner, SampleSim.AKA));
    byte[] forged = phone.card.resynchronisation(card);
    forged[29] ^= 1;
    cscf.expect(Result.UNABLE_TO_COMPLY, resynchronise(forged));
    cscf.expect(Result.UNABLE_TO_COMPLY, resynchronise(new byte[3]));
    assertThat(accept(items(cx.authenticate(phone.sip, phone.owner, SampleSim.AKA)).get(0)).sqn())
        .isLessThan(card);
    assertThat(accept(items(resynchronise(phone.card.resynchronisation(card))).get(0)).sqn())
        .isBetween(card + 32, card + (1L << 33));
  }

  @Test
  void vectorsThatAreAskedForAtOnceShareNoNumberNorDoThoseAfterAnErasure() throws IOException {
    cscf.pipeline(
        Stream.generate(() -> cx.authenticate(phone.sip, phone.owner, SampleSim.AKA))
            .limit(40)
            .toList());
    List<Long> numbers =
        Stream.generate(cscf::nextAnswer)
            .limit(40)
            .map(
                answer ->
                    accept(answer.packet().avps().one(Attribute.SIP_AUTH_DATA_ITEM).group()).sqn())
            .toList();
    assertThat(numbers).doesNotHaveDuplicates();
    assertThat(node.api().send("POST", phone.path + "/erase", "").status()).isEqualTo(204);
    phone.add("'scAddress': '1'");
    assertThat(accept(items(cx.authenticate(phone.sip, phone.owner, SampleSim.AKA)).get(0)).sqn())
        .isGreaterThan(Collections.max(numbers));
  }

  @ParameterizedTest
  @ValueSource(strings = {"SIP Digest", "Digest", "HTTP_DIGEST_MD5", "Unknown"})
  void digestGivesTheHashAndNeverThePassword(String name)
      throws IOException, NoSuchAlgorithmException {
    Avps item = items(cx.authenticate(phone.sip, phone.owner, name)).get(0);
    Avps digest = item.one(Attribute.SIP_DIGEST_AUTHENTICATE).group();
    assertThat(
            Stream.of(Attribute.DIGEST_REALM, Attribute.DIGEST_QOP, Attribute.DIGEST_HA1)
                .map(part -> digest.one(part).text()))
        .containsExactly(
            "ims.test",
            "auth",
            HEX.formatHex(
                MessageDigest.getInstance("MD5")
                    .digest((phone.owner + ":ims.test:secret").getBytes(UTF_8))));
    assertThat(item.all(Attribute.SIP_AUTHORIZATION)).isEmpty();
  }

  @Test
  void aLineOrAnAddressVouchesForAUserWhoHasOne() throws IOException {
    for (String name : List.of("NASS-Bundled", "Early-IMS-Security", "Kerberos", "")) {
      assertThat(
              cscf.expect(
                      Result.AUTH_SCHEME_NOT_SUPPORTED,
                      cx.authenticate(phone.sip, phone.owner, name))
                  .one(Attribute.USER_NAME)
                  .text())
          .isEqualTo(phone.owner);
    }
    assertThat(phone.history()).containsExactly("Created the subscriber");
    phone.add("'referenceLocation': {'accessValue': 'line 7'}");
    phone.put(
        "/v1/private-identities/" + Api.segment(phone.owner) + "/network",
        "{'ipBinding': {'ipv4Address': '192.0.2.7', 'ipv6Prefix': '2001:db8::/64',"
            + " 'ipv6InterfaceIdentifier': '::1:2:3:4'}}");
    assertThat(
            items(cx.authenticate(phone.sip, phone.owner, "NASS-Bundled"))
                .get(0)
                .one(Attribute.LINE_IDENTIFIER)
                .text())
        .isEqualTo("line 7");
    Avps bound = items(cx.authenticate(phone.sip, phone.owner, "Early-IMS-Security")).get(0);
    assertThat(bound.one(Attribute.FRAMED_IP_ADDRESS).bytes()).containsExactly(192, 0, 2, 7);
    assertThat(bound.one(Attribute.FRAMED_INTERFACE_ID).bytes())
        .containsExactly(0, 1, 0, 2, 0, 3, 0, 4);
    assertThat(bound.all(Attribute.SIP_ITEM_NUMBER)).isEmpty();
    assertThat(phone.state(phone.sip)).isEqualTo("NOT_REGISTERED");
  }

  private Packet resynchronise(byte[] auts) {
    return cx.authenticate(
        phone.sip, phone.owner, scheme(SampleSim.AKA).add(Attribute.SIP_AUTHORIZATION, auts), 1);
  }

  private static Avps scheme(String name) {
    return new Avps().add(Attribute.SIP_AUTHENTICATION_SCHEME, name);
  }

  private List<Avps> items(Packet request) throws IOException {
    return cscf.expect(SUCCESS, request).all(Attribute.SIP_AUTH_DATA_ITEM).stream()
        .map(AvpField::group)
        .toList();
  }

  private Usim.Accepted accept(Avps item) {
    return phone.card.check(item.one(Attribute.SIP_AUTHENTICATE).bytes()).orElseThrow();
  }
}
