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
import org.junit.jupiter.api.Test;

class MilenageTest {
  private static final HexFormat HEX = HexFormat.of();

  @Test
  void allTwentyTestSetsOf3gppAreReproducedFromOpAndFromOpc() throws IOException {
    Path file = Path.of("..", "..", "shared", "data", "cx", "milenage.tsv");
    assumeTrue(Files.exists(file), "../shared/data/cx/milenage.tsv is missing");
    assertThat(Files.readAllLines(file).stream().skip(1).map(line -> line.split("\t")))
        .hasSize(20)
        .allSatisfy(
            set -> {
              byte[] rand = HEX.parseHex(set[2]);
              long sqn = Long.parseLong(set[3], 16);
              String hidden = HEX.toHexDigits(sqn ^ Long.parseLong(set[12], 16), 12);
              for (Credentials keys :
                  List.of(
                      new Credentials(set[1], null, set[5], null),
                      new Credentials(set[1], set[6], null, null))) {
                Milenage card = new Milenage(keys);
                assertThat(card.vector(rand, sqn, set[4]))
                    .isEqualTo(
                        new Milenage.Vector(
                            set[2], hidden + set[4] + set[7], set[9], set[10], set[11]));
                assertThat(card.macOfAuts(rand, sqn, set[4])).isEqualTo(HEX.parseHex(set[8]));
                assertThat(card.anonymityKeyOfAuts(rand)).isEqualTo(HEX.parseHex(set[13]));
              }
            });
  }

  @Test
  void theFirstSetGivesItsKasmeAndOnlyItsTrueAutsIsTaken() {
    Milenage card =
        new Milenage(
            new Credentials(
                "465b5ce8b199b49faa5f0a2ee238a6bc",
                "cd63cb71954a9f4e48a5994e37a02baf",
                null,
                null));
    byte[] rand = HEX.parseHex("23553cbe9637a89d218ae64dae47bf35");
    assertThat(card.vector(rand, 0xff9bb4d0b607L, "b9b9").kasme(new Plmn("00101")))
        .isEqualTo("48579af8781c742d5120e6ed8ccac13193f38c53ab7aa69396f49ca6e1b0562d");
    assertThat(card.resynchronise(rand, HEX.parseHex("ba853f3c123ccf44e93596e355c6")))
        .contains(0xff9bb4d0b607L);
    assertThat(card.resynchronise(rand, HEX.parseHex("ba853f3c123ccf44e93596e355c7"))).isEmpty();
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
}
