package io.shardhss.diameter.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.value.InvalidValueException;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ShDataReaderTest {
  private static final String KEYS =
      "<ServiceIndication>svc</ServiceIndication><SequenceNumber>7</SequenceNumber>";
  private static final String CONTENT = "<a b='é'>ü</a>";

  @ParameterizedTest
  @CsvSource({
    "UTF-8, UTF-8, false",
    "UTF-8, utf-8, true",
    "UTF-16LE, UTF-16, true",
    "UTF-16BE, UTF-16, true",
    "UTF-16LE, UTF-16LE, false",
    "UTF-16BE, UTF-16BE, false",
    "UTF-32LE, UTF-32, true",
    "UTF-32BE, UTF-32, false",
    "ISO-8859-1, ISO-8859-1, false",
    "windows-1252, windows-1252, false",
    "IBM037, IBM037, false",
    "UTF-8, utf-16, false"
  })
  void anyEncodingGivesTheSameItem(String actual, String declared, boolean mark) {
    String document =
        (mark ? "\uFEFF" : "")
            + "<?xml version='1.0' encoding='"
            + declared
            + "' standalone='yes'?>"
            + document(CONTENT);
    assertThat(item(document.getBytes(Charset.forName(actual)))).isEqualTo(item(CONTENT, Map.of()));
  }

  @Test
  void indentationSchemaAttributesCommentsAndExtensionsChangeNothing() {
    String document =
        """
        <?xml version="1.0"?>
        <!-- written by hand -->
        <Sh-Data xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="ShDataType.xsd">
          <RepositoryData>
            <ServiceIndication> svc </ServiceIndication>
            <SequenceNumber>
              007
            </SequenceNumber>
            <ServiceData >%s</ServiceData
            >
            <Extension><x/></Extension>
          </RepositoryData>
        </Sh-Data>
        \0\
        """
            .replace("\n", "\r\n")
            .formatted(CONTENT);
    assertThat(read(document)).isEqualTo(item(CONTENT, Map.of()));
  }

  @Test
  void anEmptyServiceDataIsDataAndOnlyAMissingOneDeletes() {
    assertThat(read(wrap(KEYS + "<ServiceData/>"))).isEqualTo(item("", Map.of()));
    assertThat(read(wrap(KEYS)).data()).isNull();
  }

  @Test
  void prefixesFromOutsideStayBound() {
    String content = "<p:a type='q:t' href='sip:x'/>";
    RepositoryData item =
        read(
            document(content)
                .replace(
                    "<Sh-Data>",
                    "<Sh-Data xmlns:p='urn:a&amp;b' xmlns:q='urn:q' xmlns:ip='urn:unused'>"));
    assertThat(item).isEqualTo(item(content, Map.of("p", "urn:a&b", "q", "urn:q")));
    assertThat(item(ShDataWriter.update(List.of(item), Edits.NONE))).isEqualTo(item);
  }

  @Property(seed = "29328", tries = 300)
  void serviceDataComesBackCharacterForCharacter(
      @ForAll("contents") String content, @ForAll("contents") String before) {
    String document =
        document(content)
            .replace("<RepositoryData>", "<Extension>" + before + "</Extension><RepositoryData>");
    assertThat(read(document)).isEqualTo(item(content, Map.of()));
  }

  @Property(seed = "29328", tries = 2000)
  void aDamagedDocumentIsRefusedOrGivesDataThatAnotherParserTakes(@ForAll long seed)
      throws Exception {
    Random random = new Random(seed);
    byte[] bytes =
        ("<?xml version='1.0' encoding='UTF-8'?>"
                + document("<x:a xmlns:x='u' b='&amp;'><!--c--><![CDATA[d]]>&#233;<?p i?></x:a>"))
            .getBytes(UTF_8);
    random
        .ints(1 + random.nextInt(2), 0, bytes.length)
        .forEach(
            at ->
                bytes[at] =
                    random.nextBoolean()
                        ? bytes[random.nextInt(bytes.length)]
                        : (byte) random.nextInt());
    RepositoryData item;
    try {
      item = item(bytes);
    } catch (InvalidValueException refusal) {
      assertThat(refusal.getMessage()).isNotBlank();
      return;
    }
    assertThat(
            DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(ShDataWriter.update(List.of(item), Edits.NONE)))
                .getElementsByTagName("ServiceIndication")
                .item(0)
                .getTextContent())
        .isEqualTo(item.service().name());
  }

  @Provide
  Arbitrary<String> contents() {
    return Arbitraries.of(
            "<a/>",
            "<p:a xmlns:p='u'/>".repeat(100),
            "<a  b = \"1\" ></a >",
            "\r\n",
            "\r",
            " ",
            "&amp;",
            "&#x41;",
            "😀",
            "é",
            "<!-- </ServiceData> -->",
            "<![CDATA[</ServiceData>]]>",
            "<?pi <?>",
            "<ServiceData>in</ServiceData>",
            "x".repeat(1999),
            "line\r\n".repeat(300))
        .list()
        .ofMaxSize(12)
        .map(pieces -> String.join("", pieces));
  }

  static Stream<List<String>> wrongDocuments() {
    return Stream.of(
        List.of(
            "<!DOCTYPE Sh-Data [<!ENTITY e SYSTEM 'absent.txt'>]>" + document("&e;"), "DOCTYPE"),
        List.of(document("&nbsp;"), "nbsp"),
        List.of(document("<p:a/>"), "prefix"),
        List.of(document("\uFFFF"), "not text"),
        List.of(document("<a>".repeat(300) + "</a>".repeat(300)), "256 deep"),
        List.of(document("") + "<more/>", "not well-formed"),
        List.of("<?xml version='1.0' encoding='klingon'?>" + document(""), "klingon"),
        List.of(
            document("<a xmlns:p='u' xmlns:q='u'>".repeat(129) + "</a>".repeat(129)),
            "256 namespaces"),
        List.of("", "is empty"),
        List.of("<Other/>", "root element"),
        List.of("<Sh-Data/>", "lacks RepositoryData"),
        List.of(wrap("<ServiceIndication>svc</ServiceIndication>"), "lacks SequenceNumber"),
        List.of(wrap(KEYS.replace("7", "65536")), "65535"),
        List.of(wrap(KEYS + KEYS), "twice"),
        List.of(wrap(KEYS + "<Servicedata>x</Servicedata>"), "Servicedata"),
        List.of(wrap(KEYS + "</RepositoryData><RepositoryData>" + KEYS), "Update-Eff"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("wrongDocuments")
  void aWrongDocumentIsRefusedWithItsCause(List<String> sample) {
    assertThatThrownBy(() -> read(sample.get(0)))
        .isInstanceOf(InvalidValueException.class)
        .hasMessageContaining(sample.get(1));
  }

  @Test
  void anUndeclaredCodePageIsNotGuessed() {
    assertThatThrownBy(() -> item(document("é").getBytes(ISO_8859_1)))
        .hasMessageContaining("not valid UTF-8");
  }

  @Test
  void contentCannotBreakOutOfItsElement() {
    for (String content :
        List.of(
            "</ServiceData><ServiceData>",
            "</ServiceData><Extension><ServiceData></ServiceData></Extension><x:y"
                + " xmlns:x='u'><ServiceData>",
            "<a>",
            "a & b")) {
      assertThatThrownBy(() -> ShDataReader.embeddable(new ServiceData(content, Map.of())))
          .isInstanceOf(InvalidValueException.class);
    }
  }

  @Test
  void aServiceIndicationStaysText() {
    RepositoryData item =
        new RepositoryData(new ServiceIndication("a<b>&\"\r\tc"), SequenceNumber.NEW, null);
    assertThat(item(ShDataWriter.update(List.of(item), Edits.NONE))).isEqualTo(item);
  }

  private static RepositoryData read(String document) {
    return item(document.getBytes(UTF_8));
  }

  private static RepositoryData item(String content, Map<String, String> namespaces) {
    return new RepositoryData(
        new ServiceIndication("svc"), new SequenceNumber(7), new ServiceData(content, namespaces));
  }

  private static String document(String content) {
    return wrap(KEYS + "<ServiceData>" + content + "</ServiceData>");
  }

  private static String wrap(String inside) {
    return "<Sh-Data><RepositoryData>" + inside + "</RepositoryData></Sh-Data>";
  }

  private static RepositoryData item(byte[] document) {
    return ShDataReader.read(document).changes(false).get(0);
  }
}
