package io.shardhss.it.sims;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.authentication.AkaAlgorithm;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.authentication.StatedAlgorithm;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.generator.Usim;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A card of each algorithm, from a vendor's file through the stock to all four interfaces. */
class AlgorithmsIT {
  private final LocalNode node = TestBed.node();

  @Test
  void aStoredKeyIsNotPutUnderXorAndARestoreKeepsTheAlgorithmWithTheKeys() {
    SampleSim phone = new SampleSim(node.api());
    String before = node.api().get(phone.path + "/history").json().at("/items/0/at").asText();
    String exposing =
        node.api().get(phone.path).body().replace("\"amf\"", "\"algorithm\": \"xor\", \"amf\"");
    assertThat(node.api().send("PUT", phone.path, exposing).body())
        .contains("would give the stored key away");

    phone.edit("'aka': \\{", "$0'algorithm': 'xor', ");
    assertThat(
            node.api()
                .send("POST", phone.path + "/restore", "{\"at\": \"" + before + "\"}")
                .json()
                .get("changes"))
        .isEmpty();
    assertThat(node.api().get(phone.path).json().at("/privateIdentities/0/aka/algorithm").asText())
        .isEqualTo("xor");
  }

  @ParameterizedTest
  @CsvSource({"TUAK, 64, 64, 128, 2", "XOR, 32, 0, 32, 1"})
  void everyInterfaceUsesTheCardsAlgorithmAndOneSequence(
      AkaAlgorithm.Kind kind, int keyDigits, int operatorDigits, int resLength, int iterations)
      throws IOException {
    SampleSim phone = new SampleSim(node.api());
    phone.add("'non3gppAccess': true");
    String imsi = "00103" + phone.msisdn;
    String k = "ab".repeat(keyDigits / 2);
    String topc = "c".repeat(operatorDigits);
    Usim card =
        new Usim(
            new Credentials(
                k,
                topc.isEmpty() ? null : topc,
                null,
                null,
                new StatedAlgorithm(kind, resLength, iterations)));
    String file =
        "IMSI,Ki,TOPc,Algorithm,RES length,Keccak iterations\n%s,%s,%s,%s,%d,%d\n"
            .formatted(imsi, k, topc, kind, resLength, iterations);

    TestBed.hss(
        node,
        0,
        "import",
        "--stock",
        Files.writeString(TestBed.folder("cards").resolve("cards.csv"), file).toString());
    assertThat(node.api().get("/v1/sims/" + imsi).json().at("/aka/algorithm").asText())
        .isEqualTo(kind.label());
    node.api()
        .send(
            "POST",
            phone.path + "/sims",
            "{\"imsi\": \"%s\", \"replaces\": \"%s\"}".formatted(imsi, phone.imsi));
    node.api().put(phone.path, node.api().get(phone.path).body());
    assertThat(node.api().get(phone.path).json().at("/privateIdentities/0/aka/resLength").asInt())
        .isEqualTo(resLength);

    authenticateEverywhere(phone, imsi, card, resLength);
  }

  private void authenticateEverywhere(SampleSim phone, String imsi, Usim card, int resLength)
      throws IOException {
    try (ScriptedPeer cscf = ScriptedPeer.peer(node, "cscf");
        ScriptedPeer mme = ScriptedPeer.peer(node, "mme");
        ScriptedPeer aaa = ScriptedPeer.peer(node, "aaa");
        ScriptedPeer bsf = ScriptedPeer.peer(node, "bsf")) {
      long ahead = 1L << 40;
      Avps resync =
          new Avps().add(Attribute.RE_SYNCHRONIZATION_INFO, card.resynchronisation(ahead));
      Avps vector =
          mme.expect(
                  Result.SUCCESS,
                  mme.s6a().vectors(imsi, Attribute.REQUESTED_EUTRAN_AUTHENTICATION_INFO, resync))
              .one(Attribute.AUTHENTICATION_INFO)
              .group()
              .one(Attribute.E_UTRAN_VECTOR)
              .group();
      List<Long> sequence =
          new ArrayList<>(
              List.of(
                  ahead,
                  card.check(
                          ByteBuffer.allocate(32)
                              .put(vector.one(Attribute.RAND).bytes())
                              .put(vector.one(Attribute.AUTN).bytes())
                              .array())
                      .orElseThrow()
                      .sqn()));
      for (Avps answer :
          List.of(
              cscf.expect(
                  Result.SUCCESS, cscf.cx().authenticate(phone.sip, phone.owner, SampleSim.AKA)),
              aaa.expect(Result.SUCCESS, aaa.swx().vectors(imsi, 1)),
              bsf.expect(Result.SUCCESS, bsf.zh().bootstrap(phone.owner)))) {
        Avps item = answer.one(Attribute.SIP_AUTH_DATA_ITEM).group();
        Usim.Accepted accepted =
            card.check(item.one(Attribute.SIP_AUTHENTICATE).bytes()).orElseThrow();
        assertThat(item.one(Attribute.SIP_AUTHORIZATION).bytes())
            .hasSize(resLength / 8)
            .isEqualTo(HexFormat.of().parseHex(accepted.vector().xres()));
        sequence.add(accepted.sqn());
      }
      assertThat(sequence.stream().map(sqn -> sqn >> 5)).isSorted().doesNotHaveDuplicates();
    }
  }
}
