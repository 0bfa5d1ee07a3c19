package io.shardhss.core.model.authentication;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shardhss.core.model.identity.Plmn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AlgorithmSetTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final byte[] RAND = HEX.parseHex("23553cbe9637a89d218ae64dae47bf35");
  private static final String K = "465b5ce8b199b49faa5f0a2ee238a6bc";
  private static final String OPC = "cd63cb71954a9f4e48a5994e37a02baf";

  @Test
  void milenageReproducesAllTwentyTestSetsFromOpAndFromOpc() throws IOException {
    assertThat(testSets("milenage.tsv"))
        .hasSize(20)
        .allSatisfy(
            set -> {
              for (Credentials keys :
                  List.of(
                      new Credentials(set.get(1), null, set.get(5), null),
                      new Credentials(set.get(1), set.get(6), null, null))) {
                assertThat(outputs(AlgorithmSet.of(keys), set)).isEqualTo(set.subList(7, 14));
              }
            });
  }

  @Test
  void tuakReproducesAllSixTestSetsFromTopAndFromTopc() throws IOException {
    assertThat(testSets("tuak.tsv"))
        .hasSize(6)
        .allSatisfy(
            set -> {
              StatedAlgorithm tuak =
                  new StatedAlgorithm(AkaAlgorithm.Kind.TUAK, null, Integer.valueOf(set.get(6)));
              Tuak.Lengths lengths =
                  new Tuak.Lengths(
                      set.get(8).length() / 2,
                      set.get(10).length() / 2,
                      set.get(11).length() / 2,
                      set.get(12).length() / 2);
              for (Credentials keys :
                  List.of(
                      new Credentials(set.get(1), null, set.get(5), null, tuak),
                      new Credentials(set.get(1), set.get(7), null, null, tuak))) {
                assertThat(outputs(new Tuak(keys, lengths), set)).isEqualTo(set.subList(8, 15));
              }
            });
  }

  /** The first set of TS 35.233 is the only one whose lengths AKA can carry. */
  @Test
  void aTuakVectorHasTheLengthsOfAkaAndTheCardsLengthOfRes() {
    Credentials keys =
        new Credentials(
            "ab".repeat(16),
            null,
            "55".repeat(32),
            null,
            new StatedAlgorithm(AkaAlgorithm.Kind.TUAK, 32, null));

    assertThat(AlgorithmSet.of(keys).vector(HEX.parseHex("42".repeat(16)), 0x111111111111L, "ffff"))
        .isEqualTo(
            new AuthVector(
                "42".repeat(16),
                "608e0f8a8145" + "ffff" + "f9a54e6aeaa8618d",
                "657acd64",
                "d71a1e5c6caffe986a26f783e5c78be1",
                "be849fa2564f869aecee6f62d4337e72"));
  }

  /** XDOUT is 000102…0f here, so each output shows the octets that TS 34.108 §8.1.2 gives it. */
  @Test
  void xorTakesEachOutputFromItsOwnOctets() {
    AlgorithmSet card =
        AlgorithmSet.of(
            new Credentials(
                "fffefdfcfbfaf9f8f7f6f5f4f3f2f1f0",
                null,
                null,
                null,
                new StatedAlgorithm(AkaAlgorithm.Kind.XOR, 128, null)));
    byte[] rand = HEX.parseHex("ff".repeat(16));

    assertThat(card.vector(rand, 0x20, "8000"))
        .isEqualTo(
            new AuthVector(
                "ff".repeat(16),
                "030405060728" + "8000" + "0001020304258607",
                "000102030405060708090a0b0c0d0e0f",
                "0102030405060708090a0b0c0d0e0f00",
                "02030405060708090a0b0c0d0e0f0001"));
    assertThat(card.resynchronise(rand, HEX.parseHex("030405060728" + "0001020304250607")))
        .contains(0x20L);
    assertThat(card.resynchronise(rand, HEX.parseHex("030405060728" + "0001020304258607")))
        .isEmpty();
  }

  @Test
  void theFirstSetOfMilenageGivesItsKasmeAndOnlyItsTrueAutsIsTaken() {
    AlgorithmSet card = AlgorithmSet.of(new Credentials(K, OPC, null, null));
    AuthVector vector = card.vector(RAND, 0xff9bb4d0b607L, "B9B9");

    assertThat(vector.autn()).isEqualTo("55f328b43577b9b94a9ffac354dfafb3");
    assertThat(vector.kasme(new Plmn("00101")))
        .isEqualTo("48579af8781c742d5120e6ed8ccac13193f38c53ab7aa69396f49ca6e1b0562d");
    assertThat(card.resynchronise(RAND, HEX.parseHex("ba853f3c123ccf44e93596e355c6")))
        .contains(0xff9bb4d0b607L);
    assertThat(card.resynchronise(RAND, HEX.parseHex("ba853f3c123ccf44e93596e355c7"))).isEmpty();
  }

  @Test
  void theKeysForAnAccessNetworkAreThoseOfAllFourCasesInRfc5448() {
    AuthVector real =
        new AuthVector(
            "",
            "bb52e91c747ac3ab2a5c23d15ee351d5",
            "",
            "5349fbe098649f948f5d2e973a81c00f",
            "9744871ad32bf9bbd1dd5ce54e3e2e5a");
    AuthVector artificial =
        new AuthVector("", "a0".repeat(16), "", "c0".repeat(16), "b0".repeat(16));

    assertThat(
            Stream.of(
                    real.boundTo("WLAN"),
                    real.boundTo("HRPD"),
                    artificial.boundTo("WLAN"),
                    artificial.boundTo("HRPD"))
                .map(bound -> bound.ck() + " " + bound.ik()))
        .containsExactly(
            "0093962d0dd84aa5684b045c9edffa04 ccfc230ca74fcc96c0a5d61164f5a76c",
            "3820f0277fa5f77732b1fb1d90c1a0da db94a0ab557ef6c9ab48619ca05b9a9f",
            "cd4c8e5c68f57dd1d7d7dfd0c538e577 3ece6b705dbbf7dfc459a11280c65524",
            "8310a71ce6f754889613da8f64d5fb46 5adf14360ae838192db23f6fcb7f8c76");
  }

  @Test
  void aNetworkHasItsDigitsInTheOrderOfTs29272() {
    Map.of("00101", "00f110", "90170", "09f107", "310410", "130014")
        .forEach(
            (digits, octets) -> {
              assertThat(new Plmn(digits).hex()).isEqualTo(octets);
              assertThat(Plmn.of(HEX.parseHex(octets)).digits()).isEqualTo(digits);
            });
  }

  /** In the order of the files' columns: f1, f1*, f2 to f5, and f5*. */
  private static List<String> outputs(AlgorithmSet card, List<String> set) {
    byte[] rand = HEX.parseHex(set.get(2));
    byte[] sqn = HEX.parseHex(set.get(3));
    byte[] amf = HEX.parseHex(set.get(4));
    AlgorithmSet.Response response = card.f2345(rand);
    return Stream.of(
            card.f1(rand, sqn, amf),
            card.f1Star(rand, sqn, amf),
            response.res(),
            response.ck(),
            response.ik(),
            response.ak(),
            card.f5Star(rand))
        .map(HEX::formatHex)
        .toList();
  }

  private static List<List<String>> testSets(String name) throws IOException {
    Path file = Path.of("..", "..", "shared", "data", "cx", name);
    assumeTrue(Files.exists(file), "../shared/data/cx/" + name + " is missing");
    return Files.readAllLines(file).stream()
        .skip(1)
        .map(line -> List.of(line.split("\t")))
        .toList();
  }
}
