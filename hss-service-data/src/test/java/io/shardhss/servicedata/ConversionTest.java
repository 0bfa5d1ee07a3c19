package io.shardhss.servicedata;

import static io.shardhss.servicedata.Vectors.AOC;
import static io.shardhss.servicedata.Vectors.MEMBER;
import static io.shardhss.servicedata.Vectors.MMTEL;
import static io.shardhss.servicedata.Vectors.PILOT;
import static io.shardhss.servicedata.Vectors.at;
import static io.shardhss.servicedata.Vectors.json;
import static io.shardhss.servicedata.Vectors.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.servicedata.binary.BinaryData;
import io.shardhss.servicedata.binary.Dataset;
import io.shardhss.servicedata.binary.Mmtel;
import io.shardhss.servicedata.convert.Conversion;
import io.shardhss.servicedata.schema.MmtelServices;
import io.shardhss.servicedata.schema.Odb;
import io.shardhss.servicedata.schema.Rule;
import io.shardhss.servicedata.value.Service;
import io.shardhss.servicedata.xml.XmlData;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConversionTest {
  @Test
  void binaryBecomesTheXmlOfTheSameMeaning() throws Exception {
    XmlData xml = Conversion.toXml(read(MMTEL + AOC + PILOT), "sip:a").result();
    assertThat(xml.text())
        .contains(
            "<operator-originating-identity-presentation-restriction"
                + " authorized=\"true\"><mode>temporary</mode><restriction>all-private-information</restriction>",
            "<cp:rule"
                + " id=\"cfb\"><cp:conditions><busy/></cp:conditions><cp:actions><forward-to><target>tel:+1555</target>"
                + "<notify-caller>false</notify-caller><reveal-identity-to-caller>not-reveal-GRUU</reveal-identity-to-caller>"
                + "<reveal-served-user-identity-to-caller>true</reveal-served-user-identity-to-caller>"
                + "<notify-served-user>true</notify-served-user><notify-served-user-on-outbound-call>true</notify-served-user-on-outbound-call>"
                + "<reveal-identity-to-target>false</reveal-identity-to-target>",
            "<cp:rule id=\"cfu\"><cp:conditions><rule-deactivated/>",
            "<NoReplyTimer>30</NoReplyTimer>",
            "<operator-aoc-d"
                + " activated=\"false\"><aoc-obligatory-type>AoCI</aoc-obligatory-type></operator-aoc-d></service-type><Currency>EUR",
            "<identity>sip:a</identity><group-type>single-user</group-type><membership>demand</membership><members><member>sip:a</member>");
    Vectors.validate(xml.text());
    Vectors.validate(Conversion.toXml(read(MEMBER), "").result().text());
    Vectors.validate(Conversion.toXml(read(at(MMTEL, 8, "ffffffff")), "").result().text());
  }

  @Test
  void whatXmlCannotSayIsListed() {
    BinaryData data =
        BinaryData.fromJson(
            json(
                """
                {'mmtel': {'hold': {'authorized': true}, 'acr': {'authorized': true, 'activated': true},
                   'icb': {'activated': true}, 'cd': {'notifyCaller': false}, 'reserved': {'20': '00000001'}},
                 'aoc': {'aocS': {'format': 'cai'}}, 'faPilot': {}, 'unknownDatasets': [{'identifier': 9, 'content': ''}]}
                """));
    Conversion<XmlData> conversion = Conversion.toXml(data, "");
    assertThat(conversion.losses())
        .containsExactly(
            "mmtel.cd.notifyCaller changes from false to true",
            "mmtel.hold.authorized changes from true to false",
            "mmtel.icb.authorized changes from false to true",
            "mmtel.icb.activated changes from true to false",
            "mmtel.reserved is lost",
            "aoc.aocS.format changes from \"cai\" to \"none\"",
            "unknownDatasets is lost",
            "faPilot: the binary option does not hold the pilot's identity, so it is empty");
    assertThat(conversion.result().root().parts(MmtelServices.INCOMING_RULES))
        .map(rule -> rule.has(Rule.DEACTIVATED))
        .containsExactly(false, true);
  }

  @Test
  void xmlBecomesBinaryAndWhatThatCannotSayIsListed() {
    Conversion<BinaryData> conversion =
        Conversion.toBinary((XmlData) Indication.decodeAny(Vectors.resource("mmtel.xml")));
    Mmtel mmtel = conversion.result().find(Mmtel.class).orElseThrow();
    assertThat(Stream.of(Service.values()).filter(mmtel::isInForce))
        .hasToString(
            "[OIR, TIP, MCID, ACR, CFB, CD, CW, HOLD, CCBS, MWI, CONF, AOC_D, ECT, CAT, FA]");
    assertThat(mmtel.get(Mmtel.TARGET.of(Service.CFB))).isEqualTo("tel:+15550199");
    assertThat(mmtel.get(Mmtel.NO_REPLY_TIMER)).isEqualTo(25);
    assertThat(
            Conversion.datasets(conversion.result(), Indication.MMTEL_EXTENSION_BINARY).datasets())
        .map(Dataset::identifier)
        .containsExactly(3, 4);
    assertThat(conversion.losses())
        .containsExactly(
            "rule \"cfnr\" of communication-diversion is lost",
            "rule \"abroad\" of outgoing-communication-barring is lost",
            "mmtelServices.cdiv.operator.noReplyTimer changes from 20 to 25",
            "mmtelServices.cdiv.operator.bufferTimer changes from 600 to 86400",
            "mmtelServices.fa.operatorGroup.members.member[0].active is lost");
  }

  @Test
  void whatBothOptionsCanSayLosesNothing() {
    XmlData xml = (XmlData) Forwarding.NOT_LOGGED_IN.to(MmtelServices.BLANK, "tel:1");
    Conversion<BinaryData> binary = Conversion.toBinary(xml);
    assertThat(binary.losses()).isEmpty();
    assertThat(Conversion.toXml(binary.result(), "").losses()).isEmpty();
    assertThat(Conversion.toXml(read(MEMBER), "").losses()).isEmpty();
  }

  @Test
  void deflectionSleepsWithTheWholeService() {
    XmlData xml = MmtelServices.BLANK.with(MmtelServices.CDIV.operator().authorized(), true);
    for (boolean active : List.of(false, true)) {
      BinaryData binary =
          Conversion.toBinary(xml.with(MmtelServices.CDIV.user().active(), active)).result();
      assertThat(binary.find(Mmtel.class).orElseThrow().isInForce(Service.CD)).isEqualTo(active);
      assertThat(Conversion.toXml(binary, "").result().find(MmtelServices.CDIV.user().active()))
          .contains(active);
    }
  }

  @Test
  void aLossIsListedAlsoWhereTheSourceReliesOnADefaultOrLiesInARule() {
    JsonNode json =
        json(
            """
            {'mmtelServices': {
              'cdiv': {'user': {'ruleset': {'rules': [{'id': 'r', 'conditions': {'notRegistered': true},
                'actions': {'forwardTo': {'target': 'tel:1', 'notifyServedUser': true}}}]}}},
              'fa': {'specific': {'groups': [{'value': 'sip:g', 'active': false}]}, 'operator': {'defaultGroup': 'sip:g'}}}}
            """);
    assertThat(Conversion.toBinary((XmlData) Indication.fromAnyJson(json)).losses())
        .containsExactly(
            "mmtelServices.cdiv.user.ruleset.rules[cfnl].actions.forwardTo.notifyServedUser is"
                + " lost",
            "mmtelServices.fa.default.active changes from true to false");
  }

  @Test
  void onlyMmtelHasABinaryForm() {
    assertThatThrownBy(() -> Conversion.toBinary(Odb.BLANK))
        .hasMessage("only MMTEL-Services has a binary form");
  }
}
