package io.shardhss.shclient;

import static io.shardhss.shclient.ScriptedHss.item;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shardhss.servicedata.Forwarding;
import io.shardhss.servicedata.schema.MmtelServices;
import java.io.IOException;
import java.net.ProtocolException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class UserDataTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " text &amp; &#x41; \r\n é😀 ",
        "<a b='>' c=\"/>\"/><a></a ><ServiceData>inner</ServiceData>",
        "<![CDATA[</ServiceData><a>]]><!-- </ServiceData> --><?pi </ServiceData> ?>"
      })
  void serviceDataComesBackCharacterForCharacter(String data) throws IOException {
    UserData read =
        read(
            "<!-- <a> --><Sh-Data><PublicIdentifiers/>"
                + item(1, data)
                + item(2, "next")
                + "</Sh-Data>");
    assertThat(read.items()).extracting(RepositoryItem::serviceData).containsExactly(data, "next");
  }

  @Test
  void anEmptyElementIsEmptyDataAndAMissingOneIsNone() throws IOException {
    String empty = item(1, "").replace("<ServiceData></ServiceData>", "<ServiceData/>");
    assertThat(read("<Sh-Data>" + empty + item(2, null) + "</Sh-Data>").items())
        .extracting(RepositoryItem::serviceData)
        .containsExactly("", null);
  }

  @Test
  void aPrefixThatWasDeclaredOutsideStaysBoundInAnUpdate() throws IOException {
    RepositoryItem item =
        read("<Sh-Data xmlns='urn:sh' xmlns:p='urn:a&amp;b'>" + item(1, "<p:a/>") + "</Sh-Data>")
            .item("svc");
    assertThat(new String(UserDataWriter.write(List.of(item)), UTF_8))
        .contains("<ServiceData xmlns:p=\"urn:a&amp;b\"><p:a/></ServiceData>");
  }

  @ParameterizedTest
  @CsvSource({"UTF-16, UTF-16", "UTF-16LE, UTF-16", "ISO-8859-1, ISO-8859-1", "UTF-8, utf-16"})
  void aDocumentIsReadInItsEncodingWithoutATrailingNul(String used, String declared)
      throws IOException {
    String document =
        "<?xml version='1.0' encoding='"
            + declared
            + "'?><Sh-Data>"
            + item(1, "é")
            + "</Sh-Data>\0";
    assertThat(UserDataReader.read(document.getBytes(used)).item("svc").serviceData())
        .isEqualTo("é");
  }

  static Stream<String> wrongDocuments() {
    return Stream.of(
        "<!DOCTYPE Sh-Data [<!ENTITY a 'b'>]><Sh-Data/>",
        "<Other/>",
        "<Sh-Data/><Sh-Data/>",
        "<Sh-Data>" + item(65536, "a") + "</Sh-Data>",
        "<Sh-Data><RepositoryData/></Sh-Data>",
        "<Sh-Data>" + "<a>".repeat(256) + "</a>".repeat(256) + "</Sh-Data>");
  }

  @ParameterizedTest
  @MethodSource("wrongDocuments")
  void aWrongDocumentIsRefused(String document) {
    assertThatThrownBy(() -> read(document)).isInstanceOf(ProtocolException.class);
  }

  @Test
  void theDataOfTs29364IsTyped() {
    RepositoryItem absent = new RepositoryItem("MMTEL-Services", 0, null);
    RepositoryItem item =
        absent.withContent(Forwarding.BUSY.to(MmtelServices.BLANK, "tel:+15550199"));
    assertThat(absent.content()).isEmpty();
    assertThat(item.content().flatMap(Forwarding.BUSY::target)).contains("tel:+15550199");
  }

  @ParameterizedTest
  @CsvSource({"2036-02-07T06:28:15Z, ffffffff", "2036-02-07T06:28:17Z, 00000001"})
  void timeLastsBeyondItsOverflow(Instant time, String hex) throws IOException {
    assertThat(Avp.of(AvpCode.EXPIRY_TIME, time).bytes()).isEqualTo(HexFormat.of().parseHex(hex));
    assertThat(Avp.of(AvpCode.EXPIRY_TIME, time).time()).isEqualTo(time);
  }

  private static UserData read(String document) throws IOException {
    return UserDataReader.read(document.getBytes(UTF_8));
  }
}
