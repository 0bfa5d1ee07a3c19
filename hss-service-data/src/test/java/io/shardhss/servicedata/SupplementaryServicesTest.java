package io.shardhss.servicedata;

import static io.shardhss.servicedata.Vectors.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.servicedata.binary.BinaryData;
import io.shardhss.servicedata.binary.Mmtel;
import io.shardhss.servicedata.schema.MmtelServices;
import io.shardhss.servicedata.schema.Rule;
import io.shardhss.servicedata.schema.SimservsDocument;
import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.xml.XmlData;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.xml.sax.SAXException;

class SupplementaryServicesTest {
  private static final String ALL_ON =
      """
      {'forwarding': {'authorized': true, 'busy': {'active': true, 'target': 'tel:+1555'}, 'noReplyTimer': 30},
       'incomingBarring': {'authorized': true, 'anonymous': true}, 'outgoingBarring': {'authorized': true, 'all': true},
       'oip': {'authorized': true, 'active': true}, 'cw': {'authorized': true, 'active': true},
       'oir': {'authorized': true, 'active': true, 'mode': 'temporary', 'defaultBehaviour': 'presentation-not-restricted'}}\
      """;

  static Stream<Content> blanks() {
    return Stream.of(BinaryData.EMPTY.with(Mmtel.BLANK), MmtelServices.BLANK);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("blanks")
  void whatIsSetIsReadBackInBothOptions(Content blank) {
    JsonNode read = SupplementaryServices.of(Indication.decodeAny(patch(blank, ALL_ON).text()));
    json(ALL_ON)
        .properties()
        .forEach(
            service ->
                service
                    .getValue()
                    .properties()
                    .forEach(
                        setting ->
                            assertThat(read.get(service.getKey()).get(setting.getKey()))
                                .as(service.getKey())
                                .isEqualTo(setting.getValue())));
    assertThat(read.at("/incomingBarring/all")).hasToString("false");
    assertThat(read.at("/tir/authorized")).hasToString("false");
  }

  @Test
  void theBitsAndTheRulesAreThoseOfTheSpecification() throws IOException, SAXException {
    // §6.4.2.4: OIP 1, OIR 2, ACR 6, CFB 8, CW 14 and OCB 17.
    assertThat(Vectors.write(patch(BinaryData.EMPTY, ALL_ON)).substring(32, 40))
        .isEqualTo("00024146");
    String xml = patch(MmtelServices.BLANK, ALL_ON).text();
    assertThat(xml)
        .contains("<cp:conditions><anonymous/></cp:conditions><cp:actions><allow>false</allow>");
    Vectors.validate(xml);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("blanks")
  void withdrawingAServiceStopsItAndKeepsItsSettings(Content blank) {
    Content withdrawn = patch(patch(blank, ALL_ON), "{'forwarding': {'authorized': false}}");
    assertThat(Forwarding.BUSY.target(withdrawn)).isEmpty();
    assertThat(Forwarding.BUSY.target(patch(withdrawn, "{'forwarding': {'authorized': true}}")))
        .contains("tel:+1555");
    assertThat(
            Forwarding.NO_REPLY.target(
                patch(withdrawn, "{'forwarding': {'no-reply': {'active': true, 'target': '+1'}}}")))
        .isEmpty();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("blanks")
  void authorizingSwitchesNothingOn(Content blank) {
    assertThat(SupplementaryServices.of(patch(blank, "{'cw': {'authorized': true}}")).get("cw"))
        .isEqualTo(json("{'authorized': true, 'active': false}"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("blanks")
  void aForwardingThatIsOffRemembersItsTarget(Content blank) {
    Content off = patch(patch(blank, ALL_ON), "{'forwarding': {'busy': {'active': false}}}");
    assertThat(SupplementaryServices.of(off).at("/forwarding/busy"))
        .isEqualTo(json("{'active': false, 'target': 'tel:+1555'}"));
    assertThat(Forwarding.BUSY.target(patch(off, "{'forwarding': {'busy': {'active': true}}}")))
        .contains("tel:+1555");
    assertThatThrownBy(() -> patch(off, "{'forwarding': {'no-reply': {'active': true}}}"))
        .hasMessage("forwarding.no-reply needs a target");
  }

  @Test
  void aTargetForLaterSwitchesNothingOnOrOff() {
    String later = "{'forwarding': {'no-reply': {'target': '+1'}}}";
    XmlData asleep =
        ((XmlData) patch(MmtelServices.BLANK, ALL_ON))
            .with(MmtelServices.CDIV.user().active(), false);
    XmlData prepared = (XmlData) patch(asleep, later);

    assertThat(ForwardingTest.targets(prepared)).isEmpty();
    assertThat(ForwardingTest.targets(prepared.with(MmtelServices.CDIV.user().active(), true)))
        .containsOnlyKeys(Forwarding.BUSY);
    assertThat(Forwarding.NO_REPLY.storedTarget(prepared)).contains("tel:+1");
    assertThat(
            patch(Forwarding.BUSY.to(BinaryData.EMPTY, "+2"), later)
                .json()
                .at("/mmtel/cfnr/authorized"))
        .hasToString("false");
  }

  @Test
  void aRuleThatAllowsAllCallsLiftsABarringUntilThatIsSetAgain() {
    String barring = "{'outgoingBarring': {'authorized': true, 'international': true}}";
    XmlData lifted =
        ((XmlData) patch(MmtelServices.BLANK, barring))
            .edit(
                root ->
                    root.withParts(
                        MmtelServices.OUTGOING_RULES,
                        List.of(
                            Rule.of("open", List.of()).with(Rule.ALLOW, true),
                            root.parts(MmtelServices.OUTGOING_RULES).get(0))));

    assertThat(Stream.of(lifted, patch(lifted, barring)))
        .map(
            data -> SupplementaryServices.of(data).at("/outgoingBarring/international").asBoolean())
        .containsExactly(false, true);
  }

  @Test
  void theBinaryOptionRefusesABarringThatItCannotHold() {
    assertThatThrownBy(
            () -> patch(BinaryData.EMPTY, "{'outgoingBarring': {'international': true}}"))
        .hasMessageContaining("its fields are authorized, all");
  }

  @Test
  void aRuleForSomeCallsIsNamed() {
    assertThat(
            SupplementaryServices.selectiveRules(
                Indication.decodeAny(Vectors.resource("mmtel.xml"))))
        .containsEntry("forwarding", List.of("cfnr"));
  }

  @Test
  void aPhonesDocumentHasOnlyTheUsersPartsOfAuthorizedServices() throws IOException, SAXException {
    XmlData services = (XmlData) Indication.decodeAny(Vectors.resource("mmtel.xml"));
    XmlData document = SimservsDocument.of(services);

    assertThat(document.text())
        .contains("<communication-waiting active=\"true\"/>")
        .doesNotContain("operator-", "terminating-identity-presentation-restriction");
    assertThat(Indication.fromAnyJson(Indication.decodeAny(document.text()).json()))
        .isEqualTo(document);
    assertThat(SimservsDocument.into(services, document)).isEqualTo(services);
    Vectors.validate(document.text());
    Vectors.validate(SimservsDocument.authorizing(document).text());
  }

  private static Content patch(Content data, String patch) {
    return SupplementaryServices.patch(data, json(patch));
  }
}
