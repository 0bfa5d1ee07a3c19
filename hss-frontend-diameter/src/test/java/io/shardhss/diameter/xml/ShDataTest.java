package io.shardhss.diameter.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.SmsGateway;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.value.InvalidValueException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The samples write {@code [} and {@code ]} for the tags of an Extension. */
class ShDataTest {
  private static final List<DataReference> ALL =
      List.of(
          DataReference.PSI_ACTIVATION,
          DataReference.DSAI,
          DataReference.SMS_REGISTRATION_INFO,
          DataReference.STN_SR);

  @Test
  void everyEditIsReadFromItsPlaceWhateverSurroundsIt() {
    ShData document =
        read(
            """
            <SCSCFName>sip:passed-over</SCSCFName>
            [<PSIActivation> 1 </PSIActivation>
            [<DSAI><DSAI-Tag> a&amp;b </DSAI-Tag><DSAI-Value>1</DSAI-Value></DSAI><!-- comment -->
            <x:DSAI xmlns:x="urn:x"><DSAI-Value>0</DSAI-Value><DSAI-Tag>c</DSAI-Tag></x:DSAI>
            [<SMSRegistrationInfo><IP-SM-GW-Number>1555</IP-SM-GW-Number>[<SCAddress>9</SCAddress>
            [<IP-SM-GW-SBISupportIndication>1</IP-SM-GW-SBISupportIndication>]]</SMSRegistrationInfo>
            [<STN-SR>+1666</STN-SR>]]]]\
            """);
    Edits expected =
        new Edits(
            true,
            Map.of("a&b", false, "c", true),
            new SmsGateway(new Msisdn("1555"), true),
            new Msisdn("1666"));
    assertThat(document.references()).isEqualTo(ALL);
    assertThat(document.edits(ALL)).isEqualTo(expected);
    assertThat(document.edits(List.of(DataReference.REPOSITORY_DATA))).isEqualTo(Edits.NONE);
    assertThat(ShDataReader.read(ShDataWriter.update(List.of(), expected)).edits(ALL))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          18 | <PSIActivation>1</PSIActivation>                                   | lacks Sh-IMS-Data/Extension/PSIActivation
          18 | [<PSIActivation>2</PSIActivation>]                                 | must be 0 or 1
          18 | [<PSIActivation>0</PSIActivation><PSIActivation>1</PSIActivation>] | twice
          19 | [[]]                                                               | lacks Sh-IMS-Data/Extension/Extension/DSAI
          19 | [[<DSAI><DSAI-Tag>t</DSAI-Tag></DSAI>]]                            | DSAI lacks DSAI-Value
          24 | [[[<SMSRegistrationInfo/>]]]                                       | lacks IP-SM-GW-Number
          27 | [[[[<STN-SR/>]]]]                                                  | is not an MSISDN
          """)
  void aDocumentThatLacksWhatItsReferenceNeedsIsRefused(
      int reference, String content, String detail) {
    assertThatThrownBy(() -> read(content).edits(List.of(DataReference.numbered(reference))))
        .isInstanceOf(InvalidValueException.class)
        .hasMessageContaining(detail);
  }

  @Test
  void nestingIsBoundedHereToo() {
    assertThatThrownBy(() -> read("[".repeat(5000) + "]".repeat(5000)))
        .isInstanceOf(InvalidValueException.class)
        .hasMessageContaining("nested");
  }

  @Test
  void aThousandItemsMayEachDeclareANamespaceButNoTwoShareAName() {
    String item =
        "<RepositoryData"
            + " xmlns:p='urn:p'><ServiceIndication>%d</ServiceIndication><SequenceNumber>0</SequenceNumber><ServiceData><p:a/></ServiceData></RepositoryData>";
    String items = IntStream.range(0, 1000).mapToObj(item::formatted).collect(Collectors.joining());
    assertThat(parse(items).changes(true)).hasSize(1000);
    assertThatThrownBy(() -> parse(items + item.formatted(7)).changes(true))
        .hasMessageContaining("\"7\" twice");
  }

  private static ShData read(String content) {
    return parse(
        "<Sh-IMS-Data>"
            + content.replace("[", "<Extension>").replace("]", "</Extension>")
            + "</Sh-IMS-Data>");
  }

  private static ShData parse(String content) {
    return ShDataReader.read(("<Sh-Data>" + content + "</Sh-Data>").getBytes(UTF_8));
  }
}
