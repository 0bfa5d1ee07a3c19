package io.shardhss.http.xcap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.servicedata.Forwarding;
import io.shardhss.servicedata.schema.MmtelServices;
import io.shardhss.servicedata.schema.Odb;
import io.shardhss.servicedata.schema.Rule;
import io.shardhss.servicedata.xml.XmlData;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Edits of a phone's document, as they end up in MMTEL-Services. */
class SimservsUsageTest {
  private static final String DIVERSION = "simservs/communication-diversion";
  private static final String RULES = DIVERSION + "/cp:ruleset/";

  private XmlData services =
      ((XmlData) Forwarding.BUSY.to(MmtelServices.BLANK, "tel:1"))
          .with(MmtelServices.CW.user().active(), false);
  private XmlData odb = Odb.BLANK;

  @Test
  void elementsAttributesAndBindingsAreRead() {
    assertThat(get(RULES + "cp:rule[@id='cfb']/*[2]/forward-to/target"))
        .isEqualTo("<target xmlns=\"" + XcapUri.SIMSERVS + "\">tel:1</target>");
    assertThat(get(DIVERSION + "/@active")).isEqualTo("true");
    assertThat(get(DIVERSION + "/ruleset/namespace::*"))
        .isEqualTo(
            "<cp:ruleset xmlns=\"%s\" xmlns:cp=\"%s\"/>"
                .formatted(XcapUri.SIMSERVS, XcapUri.POLICY));
    assertThat(
            Stream.of(
                "simservs/communication-waiting",
                DIVERSION + "/ss:ruleset",
                RULES + "cp:rule[2]",
                RULES + "cp:rule/*",
                DIVERSION + "/@other"))
        .allSatisfy(
            absent ->
                assertThatThrownBy(() -> get(absent)).hasMessageContaining("matches nothing"));
  }

  @Test
  void aNewRuleGoesToItsPositionOrElseToTheEnd() {
    put(RULES + "cp:rule[@id='last']", "<cp:rule id='last'/>");
    put(RULES + "cp:rule[1][@id='first']", "<cp:rule id='first'/>");
    put(
        RULES + "rule[3][@id='third']",
        "<?xml version='1.0'?>\r\n<rule id='third'><conditions><busy/></conditions></rule>");
    edit(RULES + "cp:rule[@id='cfb']", (document, uri) -> document.delete(uri.selector()));

    assertThat(services.root().parts(MmtelServices.DIVERSION_RULES))
        .map(rule -> rule.find(Rule.ID).orElseThrow() + rule.has(Rule.BUSY))
        .containsExactly("firstfalse", "thirdtrue", "lastfalse");
  }

  @ParameterizedTest
  @ValueSource(strings = {"false", "\"false\"", "'0'\n"})
  void anAttributeIsTakenWithOrWithoutQuotes(String value) {
    put(DIVERSION + "/@active", value);
    assertThat(services.find(MmtelServices.CDIV.user().active())).contains(false);
  }

  @Test
  void aTimerIsAddedInItsPlaceAndTheOperatorsPartStays() {
    String before = services.text();
    put(DIVERSION + "/NoReplyTimer", "<NoReplyTimer>25</NoReplyTimer>");
    assertThat(services.text())
        .isEqualTo(before.replace("<cp:ruleset", "<NoReplyTimer>25</NoReplyTimer><cp:ruleset"));
  }

  @Test
  void aWholeDocumentMayLeaveServicesOutAndRepeatUnauthorizedOnes() {
    XmlData before = services;
    put("", "<simservs><communication-waiting active='false'/></simservs>");
    assertThat(services).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
              ``                                  | <simservs>                                             | not-well-formed
              ``                                  | <!DOCTYPE a [<!ENTITY b 'c'>]><simservs/>              | not-well-formed
              ``                                  | <simservs/></scope><scope>                             | not-well-formed
              ``                                  | <other/>                                               | schema-validation-error
              ``                                  | <simservs><communication-waiting/></simservs>          | constraint-failure
              ``                                  | <simservs><teleportation/></simservs>                  | constraint-failure
              simservs/communication-waiting      | <communication-waiting/>                               | constraint-failure
              simservs/*/operator-conference      | <operator-conference authorized='true'/>               | constraint-failure
              simservs/*/other                    | <other/>                                               | schema-validation-error
              simservs/*/NoReplyTimer             | <NoReplyTimer>4</NoReplyTimer>                         | schema-validation-error
              simservs/*/NoReplyTimer             | <NoReplyTimer>9</NoReplyTimer><a/>                     | not-xml-frag
              simservs/*/@active                  | maybe                                                  | schema-validation-error
              simservs/*/@active                  | <                                                      | not-xml-att-value
              simservs/*/@xmlns                   | urn:a                                                  | cannot-insert
              simservs/*/*/*/*[2]/*/target        | <target>sip:a@b&#13;&#10;Evil: 1</target>              | constraint-failure
          simservs/*/*/*/*[2]/*/target        | <target>not a URI</target>                             | constraint-failure
          simservs/a/b                        | <b/>                                                   | no-parent
              simservs/*/*/cp:rule[@id='a']       | <cp:rule id='b'/>                                      | cannot-insert
              simservs/*/*/cp:rule[3]             | <cp:rule id='b'/>                                      | cannot-insert
              simservs/*/*/cp:rule[@id='cfb']/@id | other                                                  | cannot-insert
              other                               | <other/>                                               | cannot-insert
              simservs/*/*/cp:rule[2]             | <cp:rule id='cfb'/>                                    | uniqueness-failure
          """)
  void aConflictIsReportedByItsKind(String selector, String body, String kind) {
    assertThatThrownBy(() -> put(selector, body)).hasMessageContaining("<" + kind + " phrase=");
  }

  @Test
  void aServiceThatHasJustBeenAuthorizedTakesItsFirstRule() {
    services = MmtelServices.BLANK.with(MmtelServices.CDIV.operator().authorized(), true);
    put(
        RULES + "cp:rule[@id='a']",
        "<cp:rule"
            + " id='a'><cp:actions><forward-to><target>05551234</target></forward-to></cp:actions></cp:rule>");
    assertThat(Forwarding.UNCONDITIONAL.target(services)).contains("05551234");
  }

  @Test
  void deepNestingIsRefused() {
    assertThatThrownBy(() -> put("", "<a>".repeat(9000) + "</a>".repeat(9000)))
        .hasMessageContaining("nested 32 deep");
  }

  @Test
  void aDeletionMustNotUncoverAnotherElement() {
    put(RULES + "cp:rule[2]", "<cp:rule id='b'/>");
    assertThatThrownBy(
            () -> edit(RULES + "cp:rule[1]", (document, uri) -> document.delete(uri.selector())))
        .hasMessageContaining("<cannot-delete");
  }

  @Test
  void theOperatorCanBarNewTargets() {
    odb = Odb.BLANK.with(Odb.DIVERTED_TO, Odb.DivertedTo.ALL);
    put(DIVERSION + "/@active", "false");
    assertThatThrownBy(
            () -> put(RULES + "cp:rule/cp:actions/forward-to/target", "<target>tel:2</target>"))
        .hasMessageContaining("barred new targets");
  }

  private String get(String selector) {
    return new SimservsUsage(services).document().get(uri(selector).selector()).body();
  }

  private void put(String selector, String body) {
    edit(selector, (document, uri) -> document.put(uri.selector(), body, uri.prefixes()));
  }

  private void edit(String selector, BiConsumer<XcapDocument, XcapUri> change) {
    SimservsUsage usage = new SimservsUsage(services);
    XcapDocument document = usage.document();
    change.accept(document, uri(selector));
    services = usage.with(document, odb);
  }

  private static XcapUri uri(String selector) {
    return XcapUri.parse(selector.isEmpty() ? "/d" : "/d/~~/" + selector);
  }
}
