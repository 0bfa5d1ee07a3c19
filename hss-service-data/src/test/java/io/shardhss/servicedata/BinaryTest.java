package io.shardhss.servicedata;

import static io.shardhss.servicedata.Vectors.AOC;
import static io.shardhss.servicedata.Vectors.MEMBER;
import static io.shardhss.servicedata.Vectors.MMTEL;
import static io.shardhss.servicedata.Vectors.PILOT;
import static io.shardhss.servicedata.Vectors.at;
import static io.shardhss.servicedata.Vectors.json;
import static io.shardhss.servicedata.Vectors.read;
import static io.shardhss.servicedata.Vectors.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.servicedata.binary.BinaryData;
import io.shardhss.servicedata.binary.Field;
import io.shardhss.servicedata.binary.Mmtel;
import io.shardhss.servicedata.value.Service;
import io.shardhss.servicedata.value.ServiceDataException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** TS 29.364 §6.3 to §6.5, and §8.2. */
class BinaryTest {
  private final Mmtel mmtel = read(MMTEL).find(Mmtel.class).orElseThrow();

  @Test
  void datasetOneHasEveryFieldWhereTheTablesPutIt() {
    assertThat(Stream.of(Service.values()).filter(one -> mmtel.get(Mmtel.AUTHORIZED.of(one))))
        .hasToString("[OIP, OIR, CFU, CFB, CFNR, CW, AOC_D, FA]");
    assertThat(Stream.of(Service.values()).filter(mmtel::isInForce))
        .hasToString("[OIR, CFB, CFNR]");
    assertThat(
            mmtel
                .json()
                .retain("oip", "oir", "tip", "tir", "mcid", "cfb", "cfnr", "cd", "cdiv", "cw"))
        .isEqualTo(
            json(
                """
                {'oip': {'authorized': true, 'activated': false, 'restrictionOverride': false},
                 'oir': {'authorized': true, 'activated': true, 'mode': 'temporary',
                   'defaultBehaviour': 'presentation-not-restricted', 'restriction': 'all-private-information'},
                 'tip': {'authorized': false, 'activated': false, 'restrictionOverride': true},
                 'tir': {'authorized': false, 'activated': false, 'mode': 'permanent',
                   'defaultBehaviour': 'presentation-not-restricted'},
                 'mcid': {'authorized': false, 'activated': false, 'mode': 'temporary'},
                 'cfb': {'authorized': true, 'activated': true, 'target': 'tel:+1555', 'notifyServedUser': true,
                   'notifyCaller': false, 'revealTargetToCaller': 'not-as-gruu', 'remindServedUser': true,
                   'revealServedUserToTarget': 'no', 'revealServedUserToCaller': 'yes'},
                 'cfnr': {'authorized': true, 'activated': true, 'target': 'sip:é@x', 'noReplyTimer': 30,
                   'notifyServedUser': false, 'notifyCaller': true, 'revealTargetToCaller': 'no', 'remindServedUser': false,
                   'revealServedUserToTarget': 'not-as-gruu', 'revealServedUserToCaller': 'no'},
                 'cd': {'authorized': false, 'activated': false, 'notifyCaller': true, 'revealTargetToCaller': 'yes',
                   'revealServedUserToTarget': 'no', 'revealServedUserToCaller': 'no'},
                 'cdiv': {'onInvocation': 'retain-until-alerting-at-diverted-to-user',
                   'onRejection': 'no-action-at-diverting-user', 'maxDiversions': 7, 'indicationTimer': 60},
                 'cw': {'authorized': true, 'activated': false, 'notifyCaller': true}}
                """));
    assertThat(mmtel.json().has("reserved")).isFalse();
  }

  @Test
  void eachServiceHasTheBitOfItsClause() {
    List<String> bits =
        List.of(
            "- OIP OIR TIP TIR MCID ACR CFU CFB CFNR CFNRC CFNL CD - CW HOLD ICB OCB CCBS CCNR MWI CONF AOC_S AOC_D AOC_E - - ECT CAT FA"
                .split(" "));
    for (Service service : Service.values()) {
      byte[] bytes = Mmtel.BLANK.with(Mmtel.ACTIVATED.of(service), true).bytes();
      assertThat(ByteBuffer.wrap(bytes).getLong(12)).isEqualTo(1L << bits.indexOf(service.name()));
    }
  }

  @Test
  void datasetsTwoToFourHaveEveryFieldWhereTheTablesPutIt() {
    JsonNode expected =
        json(
            """
            {'aoc': {'aocS': {'subscribed': false, 'obligation': 'none', 'format': 'monetary'},
               'aocD': {'subscribed': true, 'obligation': 'information', 'format': 'non-monetary'},
               'aocE': {'subscribed': true, 'obligation': 'charging', 'format': 'cai'}, 'currency': 'EUR'},
             'faPilot': {'pilotIsMember': true, 'groupType': 'single-user', 'membership': 'demand',
               'members': [{'identity': 'sip:a'}, {'identity': 'tel:12'}]},
             'faMember': {'groups': [{'pilot': 'sip:g', 'active': true, 'default': false},
               {'pilot': 'sip:h', 'active': false, 'default': true}]}}
            """);
    assertThat(read(AOC + PILOT + MEMBER).json()).isEqualTo(expected);
    assertThat(write(BinaryData.fromJson(expected))).isEqualTo(AOC + PILOT + MEMBER);
  }

  @Test
  void aFieldThatIsLeftOutHasTheDefaultOfTheSpecification() {
    assertThat(write(BinaryData.fromJson(json("{'mmtel': {}}"))))
        .isEqualTo(
            "0001007c"
                + "00".repeat(28)
                + "00001450007c0000".repeat(2)
                + "00141450007c0000"
                + "00001450007c0000".repeat(2)
                + "0000145000000000"
                + "00000005"
                + "00".repeat(40));
  }

  @Test
  void aValueThatGrowsMovesThoseBehindIt() {
    String expected = at(MMTEL, 2, "0094").substring(0, 2 * 124);
    expected = at(at(at(expected, 36, "007c0005"), 44, "00810009"), 52, "008a0008");
    expected = at(at(expected, 60, "00920000"), 68, "00920000");
    assertThat(HexFormat.of().formatHex(mmtel.with(Mmtel.TARGET.of(Service.CFU), "tel:1").bytes()))
        .isEqualTo(expected + "74656c3a31" + "74656c3a2b31353535" + "7369703ac3a94078" + "0000");
  }

  @Test
  void reservedBitsALongerFixedPartAndUnknownDatasetsSurviveAnEdit() {
    String fixed = at(at(at(MMTEL, 4, "80000001e0806387"), 24, "deadbeef"), 64, "ffffc00f");
    fixed = at(fixed, 104, "01020304").substring(0, 2 * 124);
    String before = at(at(at(fixed, 2, "0098"), 36, "00840000"), 44, "00840009");
    before = at(at(at(before, 52, "008d0008"), 60, "00950000"), 68, "00950000");
    before += "cafe00000000f00d" + "74656c3a2b31353535" + "7369703ac3a94078" + "000000";
    String after = at(at(before.substring(0, 2 * 132), 2, "0094"), 44, "00840005");
    after = at(at(at(after, 52, "00890008"), 60, "00910000"), 68, "00910000");
    after += "74656c3a37" + "7369703ac3a94078" + "000000";
    String unknown = "80010008aabbccdd";

    BinaryData data = read(unknown + before + unknown + AOC);
    assertThat(write(Forwarding.BUSY.to(data, "tel:7"))).isEqualTo(unknown + after + unknown + AOC);
    assertThat(
            write(
                Indication.MMTEL_BINARY.patch(
                    data.json(), json("{'mmtel': {'cfb': {'target': 'tel:7'}}}"))))
        .isEqualTo(unknown + after + unknown + AOC);
  }

  @Test
  void anOffsetOfZeroAndDataAfterTheLastValueStayAsTheyAre() {
    String zeros = at(at(at(MMTEL, 36, "00000000"), 60, "00000000"), 68, "00000000");
    String longerList =
        "00030020" + "00000000" + "00100001" + "0000beef" + "00180005ffffffff" + "7369703a61000000";
    for (String hex :
        List.of(zeros, at(MMTEL, 141, "abcd"), "0004000c0000000100000000", longerList)) {
      assertThat(write(BinaryData.fromJson(read(hex).json()))).isEqualTo(hex);
    }
    assertThat(read(zeros).find(Mmtel.class).orElseThrow().get(Mmtel.TARGET.of(Service.CFU)))
        .isEmpty();
  }

  @Test
  void holesAndValuesOutOfOrderAreReadAndThenTidied() {
    String untidy = "0003002c" + "a0000000" + "000c0002" + "0026000500000000" + "001e000600000000";
    assertThat(write(read(untidy + "ffff" + "74656c3a3132" + "ffff" + "7369703a61" + "00")))
        .isEqualTo(PILOT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2   | 0094     | dataset_length at byte 2: 148 bytes are announced, but the data is truncated after 144
          2   | 0078     | dataset_length at byte 2: 120 bytes are too few for the fixed part, which has 124
          2   | 008d     | dataset_length at byte 2: 141 bytes are not aligned to four
          2   | 0000     | dataset_length at byte 2: 0 bytes are too few for the header
          44  | 00780009 | cfb.target at byte 44: 9 bytes at offset 120 begin inside the fixed part, which has 124 bytes
          44  | 00000009 | cfb.target at byte 44: 9 bytes at offset 0 begin inside the fixed part, which has 124 bytes
          52  | 0085000c | cfnr.target at byte 52: 12 bytes at offset 133 run past the end of the dataset, which has 144 bytes
          52  | 00840008 | cfnr.target at byte 52: 8 bytes at offset 132 overlap cfb.target
          52  | 007c0009 | cfnr.target at byte 52: 9 bytes at offset 124 overlap cfb.target
          138 | 41       | cfnr.target at byte 137: the text is not UTF-8
          48  | 00b5     | cfnr.noReplyTimer at byte 48: must be a whole number from 0 to 180, not 181
          84  | 003d     | cdiv.indicationTimer at byte 84: must be a whole number from 0 to 60, not 61
          29  | 94       | tir.mode at byte 29: must be from 0 to 1 [permanent, temporary], not 2
          43  | c0       | cfb.revealServedUserToTarget at byte 43: must be from 0 to 2 [no, yes, not-as-gruu], not 3
          88  | 80       | cw.notifyCaller at byte 88: must be 0 or 1, not 2
          """)
  void aFaultNamesTheDatasetTheFieldAndTheByte(int offset, String bytes, String message) {
    assertThatThrownBy(() -> read(at(MMTEL, offset, bytes)))
        .isInstanceOf(ServiceDataException.class)
        .hasMessage("dataset 1 (MMTEL-PSTN-ISDN-CS), " + message);
  }

  @Test
  void aFaultInALaterDatasetAlsoNamesItsByteInTheWhole() {
    assertThatThrownBy(() -> read(AOC + at(PILOT, 20, "00140006")))
        .hasMessage(
            "dataset 3 (FA pilot), members[1].identity at byte 20 (byte 32 of the data): 6 bytes at"
                + " offset 20 overlap members");
    assertThatThrownBy(() -> read(at(MEMBER, 10, "ffff"))).hasMessageContaining("groups at byte 8");
    assertThatThrownBy(() -> read(AOC + AOC))
        .hasMessageContaining("(byte 12 of the data): the dataset occurs twice");
    assertThatThrownBy(() -> read(AOC + "0003"))
        .hasMessageContaining("DATASET_HEADER at byte 0 (byte 12");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "AAQADAAAAAAADAAAgAAABA==",
        "\n AAQADAAA\r\nAAAADAAAgAAABA \n",
        "<![CDATA[AAQADAAAAAAADAAAgAAABA==]]>",
        "AAQADAAA&#13;\nAAAADAAAgAAABA=="
      })
  void base64IsReadHoweverItIsWrapped(String text) {
    assertThat(write(Indication.MMTEL_EXTENSION_BINARY.decode(text)))
        .isEqualTo("0004000c00000000000c0000" + "80000004");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AAQAD*AA         | character 6 (byte 3 of the data): "*" does not belong here
          AAQ=AAAA         | character 4 (byte 2 of the data): "=" does not belong here
          AAQAD            | character 5 (byte 3 of the data): the last group of four is not whole
          ' '              | holds no dataset
          <a>AAAA</a>      | must hold base64, not elements
          AAIADAAAAAAAAAAA | must hold dataset 1
          """)
  void badBase64IsNamedByItsPlace(String text, String message) {
    assertThatThrownBy(() -> Indication.MMTEL_BINARY.decode(text)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'mmtel': {'cfb': {'taget': 'x'}}}           | mmtel.cfb has no field "taget"; its fields are authorized
          {'mmtel': {'cfnr': {'noReplyTimer': 181}}}   | mmtel.cfnr.noReplyTimer: must be a whole number from 0 to 180
          {'mmtel': {'oir': {'mode': 'often'}}}        | mmtel.oir.mode: must be one of [permanent, temporary]
          {'mmtel': {'cfu': {'target': '\\ud800'}}}    | mmtel.cfu.target: must be Unicode text
          {'mmtel': {'reserved': {'8': '00000002'}}}   | mmtel.reserved.8 may set only the bits c6002001
          {'aoc': {'currency': 'EURO'}}                | aoc.currency: must be a currency such as EUR
          {'faPilot': {'members': [{'identity': 1}]}}  | faPilot.members[0].identity: must be a string
          {'unknownDatasets': [{'identifier': 1, 'content': ''}]} | unknownDatasets[0]: dataset 1 is a known one
          {}                                           | holds no dataset
          """)
  void wrongJsonIsNamedByItsPath(String text, String message) {
    assertThatThrownBy(() -> Indication.fromAnyJson(json(text))).hasMessageContaining(message);
  }

  @Test
  void aDatasetEndsWhereItsLengthFieldDoes() {
    Field<Mmtel, String> target = Mmtel.TARGET.of(Service.CFU);
    Mmtel longest = Mmtel.BLANK.with(target, "x".repeat(65_532 - 124));
    assertThat(BinaryData.fromBytes(longest.bytes()).datasets()).containsExactly(longest);
    assertThatThrownBy(() -> longest.with(target, "x".repeat(65_533 - 124)).bytes())
        .hasMessage("dataset 1 would be longer than 65532 bytes");
  }
}
