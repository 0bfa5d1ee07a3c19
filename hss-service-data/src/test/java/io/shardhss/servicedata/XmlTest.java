package io.shardhss.servicedata;

import static io.shardhss.servicedata.Vectors.SIMSERVS;
import static io.shardhss.servicedata.Vectors.json;
import static io.shardhss.servicedata.Vectors.mmtel;
import static io.shardhss.servicedata.Vectors.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.servicedata.schema.Camel;
import io.shardhss.servicedata.schema.Groups;
import io.shardhss.servicedata.schema.MmtelServices;
import io.shardhss.servicedata.schema.Odb;
import io.shardhss.servicedata.schema.Rule;
import io.shardhss.servicedata.schema.SharedData;
import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.value.Options;
import io.shardhss.servicedata.value.ServiceDataException;
import io.shardhss.servicedata.xml.XmlData;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** TS 29.364 §7 and §9 to §12. */
class XmlTest {
  private final XmlData services = (XmlData) Indication.decodeAny(resource("mmtel.xml"));

  /** Each sample has every element of its schema, as the writer would spell it. */
  @ParameterizedTest
  @ValueSource(strings = {"mmtel.xml", "odb.xml", "camel.xml"})
  void everyElementIsKnownAndComesBackThroughJson(String name) {
    JsonNode json = Indication.decodeAny(resource(name)).json();
    assertThat(json.toString()).doesNotContain("unknown");
    assertThat(Indication.fromAnyJson(json).text())
        .isEqualTo(resource(name).replaceAll(">\\s+", ">"));
  }

  @Test
  void whatIsWrittenIsValidByTheSchemasOfOthers() throws Exception {
    Vectors.validate(services.text());
    Vectors.validate(services.indented());
    Vectors.validate(Forwarding.BUSY.to(MmtelServices.BLANK, "+1555").text());
    Vectors.validate(
        Indication.MMTEL_SERVICES
            .patch(
                Indication.MMTEL_SERVICES.blank(),
                json(
                    "{'mmtelServices': {'oir': {}, 'mcid': {}, 'cdiv': {}, 'cw': {}, 'barring': {},"
                        + " 'aoc': {}}}"))
            .text());
    assertThatThrownBy(() -> Vectors.validate(MmtelServices.unversioned(services).text()))
        .hasMessageContaining("version");
  }

  @Test
  void valuesAreTyped() {
    assertThat(services.find(MmtelServices.OIR_MODE)).contains(Options.Mode.TEMPORARY);
    assertThat(services.find(MmtelServices.OIP_OVERRIDE)).contains(true);
    assertThat(services.find(MmtelServices.TIP_OVERRIDE)).contains(false);
    assertThat(MmtelServices.BLANK.find(MmtelServices.OIP.user().active())).isEmpty();
    assertThat(
            services
                .root()
                .parts(MmtelServices.DIVERSION_RULES)
                .get(0)
                .find(Rule.REVEAL_TARGET_TO_CALLER))
        .contains(Options.Reveal.NOT_AS_GRUU);
    XmlData odb = (XmlData) Indication.ODB.decode(resource("odb.xml"));
    assertThat(odb.find(Odb.OUTGOING)).contains(Odb.Outgoing.INTERNATIONAL_EXCEPT_HOME);
    assertThat(odb.find(Odb.ROAMING)).contains(Odb.Roaming.OUTSIDE_HOME_COUNTRY);
    XmlData camel = (XmlData) Indication.CAMEL.decode(resource("camel.xml"));
    assertThat(camel.find(Camel.O_SCF.serviceKey())).contains(0);
    assertThat(camel.root().values(Camel.O_CAUSE)).containsExactly(0, 254);
  }

  @Test
  void unknownElementsAndAttributesSurviveAnEdit() {
    XmlData data =
        (XmlData)
            Indication.MMTEL_SERVICES.decode(
                """
                <s:MMTelServices xmlns:t="urn:t" v:flag="t:x&#10;">
                  <v:first><plain a="&lt;">t:y <!--note--></plain></v:first>
                  <s:complete-conference><s:operator-conference authorized="0"><s:later/></s:operator-conference></s:complete-conference>
                  <v:last/>
                </s:MMTelServices>
                """,
                Map.of("s", SIMSERVS, "v", "urn:v"));
    String expected =
        """
        <MMTelServices v:flag="t:x&#10;" xmlns:t="urn:t" xmlns:v="urn:v" xmlns="%1$s">
        <v:first xmlns="" xmlns:t="urn:t" xmlns:v="urn:v"><plain a="&lt;">t:y <!--note--></plain></v:first>
        <complete-conference><operator-conference authorized="true"><s:later xmlns="" xmlns:s="%1$s"/></operator-conference></complete-conference>
        <v:last xmlns="" xmlns:v="urn:v"/></MMTelServices>
        """
            .formatted(SIMSERVS)
            .replace("\n", "");
    assertThat(data.with(MmtelServices.CONF.authorized(), true).text()).isEqualTo(expected);
    assertThat(
            Indication.MMTEL_SERVICES
                .patch(
                    data.json(),
                    json("{'mmtelServices': {'conf': {'operator': {'authorized': true}}}}"))
                .text())
        .isEqualTo(expected);
  }

  @Test
  void aPatchKeepsTheUnknownPartsOfAValueAndEndsANil() throws Exception {
    Content data =
        Indication.decodeAny(resource("mmtel.xml").replace("<NoReplyTimer", "<NoReplyTimer x='1'"));
    String patch =
        "{'mmtelServices': {'cdiv': {'user': {'noReplyTimer': 30}}, 'aoc': {'operator':"
            + " {'serviceType': {'aocS': {'obligation': 'charging'}}}}}}";
    assertThat(Indication.MMTEL_SERVICES.patch(data.json(), json(patch)).text())
        .contains(
            "<NoReplyTimer x=\"1\">30<",
            "<operator-aoc-s activated=\"false\"><aoc-obligatory-type>AoCC<");
  }

  @Test
  void anUnknownAttributeMayTakeAPrefixOfOurs() {
    XmlData data =
        (XmlData)
            Indication.MMTEL_SERVICES.decode(
                resource("mmtel.xml")
                    .replaceAll("\\bcp:", "p:")
                    .replace("xmlns:cp", "cp:a='1' xmlns:cp='urn:other' xmlns:p"));
    assertThat(Indication.MMTEL_SERVICES.decode(data.text())).isEqualTo(data);
  }

  @Test
  void usersTextStaysText() {
    String target = "sip:a@b?x=<y>&z=\"]]>😀";
    XmlData data =
        services.edit(
            root ->
                root.edit(MmtelServices.DIVERSION_RULES, rule -> rule.with(Rule.TARGET, target)));
    assertThat(Forwarding.BUSY.target(Indication.decodeAny(data.text()))).contains(target);
    assertThatThrownBy(() -> SharedData.of(List.of("sip:\0")))
        .hasMessageContaining("XML cannot carry");
  }

  @Test
  void aNilPartNeedsNoContentUntilItGetsSome() {
    XmlData data =
        mmtel(
            """
            <complete-originating-identity-restriction><originating-identity-presentation-restriction><default-behaviour/></originating-identity-presentation-restriction>
            <operator-originating-identity-presentation-restriction authorized="false" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="1"/>
            </complete-originating-identity-restriction>
            """);
    assertThat(data.find(MmtelServices.OIR_DEFAULT))
        .contains(Options.Presentation.PRESENTATION_RESTRICTED);
    assertThat(data.with(MmtelServices.OIR.operator().authorized(), true).text())
        .contains("xsi:nil=\"true\"/>");
    assertThat(data.with(MmtelServices.OIR_MODE, Options.Mode.TEMPORARY).text())
        .contains(
            "authorized=\"false\"><mode>temporary</mode><restriction>only-identity</restriction>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"OutgoinBarring", "OutgoingBarring"})
  void outgoingBarringKeepsTheSpellingThatItHas(String name) {
    Content data = Indication.ODB.decode(resource("odb.xml").replace("OutgoingBarring", name));
    assertThat(
            Indication.ODB
                .patch(
                    data.json(),
                    json("{'odb': {'telephony': {'outgoingBarring': 'when-roaming'}}}"))
                .text())
        .contains("<" + name + ">3</" + name + ">");
  }

  @Test
  void membersThatStayKeepTheirExtensions() {
    String kept =
        "<GroupMember><GroupMemberIdentity>sip:a</GroupMemberIdentity><x:role xmlns=\"\""
            + " xmlns:x=\"urn:x\"/></GroupMember>";
    String last = "<x:name xmlns=\"\" xmlns:x=\"urn:x\">team</x:name></Group>";
    XmlData group = (XmlData) Indication.GROUP.decode("<Group>" + kept + last);
    assertThat(Groups.MEMBERS.set(group, List.of("sip:a", "tel:+1")).text())
        .isEqualTo(
            "<Group>"
                + kept
                + "<GroupMember><GroupMemberIdentity>tel:+1</GroupMemberIdentity></GroupMember>"
                + last);
    XmlData memberships = Groups.MEMBERSHIPS.set(Groups.MEMBERSHIPS.blank(), List.of("sip:g"));
    assertThat(memberships.text())
        .isEqualTo(
            "<GroupsMembership><GroupMembership><GroupIdentity>sip:g</GroupIdentity></GroupMembership></GroupsMembership>");
    assertThat(Groups.MEMBERSHIPS.in(memberships)).containsExactly("sip:g");
  }

  @Test
  void sharedDataMayBeNamedInOneElementOrInSeveral() {
    String one = "<sharedRepositoryDataIdentification>%s</sharedRepositoryDataIdentification>";
    assertThat(
            SharedData.in(
                (XmlData)
                    Indication.decodeAny(one.formatted(" sip:a\nsip:b") + one.formatted("sip:c"))))
        .containsExactly("sip:a", "sip:b", "sip:c");
    assertThat(SharedData.of(List.of("sip:a")).text()).isEqualTo(one.formatted("sip:a"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          mmtel.xml | >25<             | >4<        | communication-diversion/NoReplyTimer at line 24: must be a whole number from 5 to 180, not 4
          mmtel.xml | active="false"   | active="no" | /@active at line 4: must be true or false, not "no"
          mmtel.xml | <mode>temporary</mode> | `` | operator-originating-identity-presentation-restriction lacks mode
          mmtel.xml | <version>1       | <version>1</version><version>2 | has 2 of version, and may have 1
          mmtel.xml | <members>        | <members>sip:a | must hold elements, not the text "sip:a"
          mmtel.xml | operator-flexible-alerting-group | other | must have exactly one of [operator-flexible-alerting, operator-flexible-alerting-group]
          mmtel.xml | uri.etsi.org     | example.org | lacks MMTelServices in the namespace http://uri.etsi.org/
          mmtel.xml | >temporary<      | ><          | mode at line 9: must be one of [permanent, temporary], not ""
          mmtel.xml | active="false"   | active=""   | must be true or false, not ""
          mmtel.xml | nil="true"/>     | nil="true"><aoc-obligatory-type>AoCI</aoc-obligatory-type></operator-aoc-s> | is nil, so it must be empty
          mmtel.xml | <cp:until>2030-01-02T00:00:00Z</cp:until> | `` | must have as many of each of [from, until]
          mmtel.xml | </version>       | ``          | not well-formed at line
          odb.xml   | Type1            | x:Type1     | ElementPrefixUnbound (x, x:Type1)
          odb.xml   | >2</Outgoing     | >4</Outgoing | OutgoingBarring at line 3: must be one of [0, 1, 2, 3], not "4"
          odb.xml   | <OdbForImsOrientedServices> | <!DOCTYPE a [<!ENTITY b "c">]><OdbForImsOrientedServices> | must not have a DOCTYPE
          odb.xml   | </OdbForImsOrientedServices> | </OdbForImsOrientedServices></ServiceData><ServiceData> | not well-formed
          camel.xml | >254<            | >255<      | must be a whole number from 0 to 254, not 255
          camel.xml | >1555A<          | >+1555<    | gsm-SCF-address at line 8: must be 1 to 40 digits
          """)
  void aFaultIsNamedByItsPath(String file, String right, String wrong, String message) {
    assertThatThrownBy(() -> Indication.decodeAny(resource(file).replace(right, wrong)))
        .isInstanceOf(ServiceDataException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'group': {'member': []}}                          | group has no field "member"
          {'group': {'members': [{}]}}                       | Group/GroupMember lacks GroupMemberIdentity
          {'group': {'unknownElements': [{'xml': '<a/><b/>'}]}} | group.unknownElements[0].xml: must be one element
          {'group': {'unknownElements': [{'xml': '<GroupMember/>'}]}} | lacks GroupMemberIdentity
          {'group': {'unknownAttributes': {'a><b c': '1'}}}  | cannot have an attribute named
          {'camel': {'phase': 'phase5'}}                     | camel.phase: must be one of
          """)
  void wrongJsonIsNamedByItsPath(String text, String message) {
    assertThatThrownBy(() -> Indication.fromAnyJson(json(text))).hasMessageContaining(message);
  }

  @Test
  void depthAndLengthHaveLimits() {
    assertThat(
            Indication.GROUP
                .decode("<Group>" + "<a>".repeat(63) + "</a>".repeat(63) + "</Group>")
                .text())
        .contains("<a/>");
    assertThatThrownBy(() -> Indication.GROUP.decode("<Group>" + "<a>".repeat(100_000)))
        .hasMessage("the XML is nested more than 64 deep");
    assertThatThrownBy(() -> Indication.GROUP.decode(" ".repeat(Content.MAX_LENGTH + 1)))
        .hasMessage("the data has over 1048576 characters");
    String costly =
        "<Group xmlns:x='urn:%s'>%s</Group>".formatted("n".repeat(900), "<x:a/>".repeat(2000));
    assertThatThrownBy(() -> Indication.GROUP.decode(costly))
        .hasMessageContaining("namespaces of the unknown parts");
    String many = "{'group': {'members': [%s{}]}}".formatted("{},".repeat(100_000));
    assertThatThrownBy(() -> Indication.GROUP.fromJson(json(many)))
        .hasMessageContaining("over 1048576 characters");
  }
}
