package io.shardhss.cli.bulk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileFormsTest {
  private static final String KEY = "00112233445566778899aabbccddeeff";
  private static final String CLEAN =
      """
      imsi,msisdn,k,password,service_profile
      001010000000001,15550101,%s,sécret€,voice
      001010000000002,15550102,%s,other,voice
      """
          .formatted(KEY, KEY);
  private static final String JSON = "{\"id\": \"zoë\"}\n{\"id\": \"bob\"}\n";

  static Stream<String> forms() {
    return Stream.of(
        CLEAN.replace(',', ';'),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        "sep=:\n" + CLEAN.replace(',', ':'),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r'),
        CLEAN.strip(),
        CLEAN + "\u001a",
        CLEAN.replace("imsi,msisdn,k", "IMSI,MS-ISDN,Ki").replace("service_p", "Service P"),
        CLEAN.replace(",", " ,\u00a0"),
        CLEAN.replaceAll("[^,\n]+", " \"$0\" "),
        CLEAN.replace("\n", "\n\n,,,,\n \n"),
        "IMSI, batch 7\nDelivered \"today\n\n" + CLEAN,
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace("\n", ",\"a note,\non two lines\"\n").replaceFirst("\"[^\"]*\"", "note"),
        CLEAN.replaceAll("[^,\n]+", "=\"$0\""),
        CLEAN.replaceAll("[^,\n]+", "\"=\"\"$0\"\"\""),
        CLEAN.replaceAll("[^,\n]+", "'$0"),
        CLEAN.replace("15550", "+1 (555) 0-"),
        CLEAN.replace("aabbcc", " AA BB CC "),
        CLEAN.replace("€,voice\n", "€,voice\n\uFEFF" + CLEAN.lines().findFirst().get() + "\n"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void aFileAsPeopleSaveItReadsLikeACleanOne(String file) throws IOException {
    FileContents reading = FileContents.of(file);
    assertThat(reading.faults()).isEmpty();
    assertThat(reading.items()).hasSize(2).isEqualTo(FileContents.of(CLEAN).items());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void theEncodingIsFoundWithAMarkOrWithout(String charset) throws IOException {
    for (String text : new String[] {CLEAN, JSON}) {
      String mark = charset.startsWith("UTF") ? "\uFEFF" : "";
      assertThat(FileContents.of(text.getBytes(charset)).items())
          .hasSize(2)
          .isEqualTo(FileContents.of((mark + text).getBytes(charset)).items())
          .isEqualTo(FileContents.of(text).items());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          imsi   | 1.01E+12                         | rounded it
          imsi   | 1,01E+12                         | rounded it
          imsi   | 1010000000001                    | leading zeros
          imsi   | 262010000000001.0                | decimals
          msisdn | 15550100,00                      | decimals
          msisdn | 15,550,100                       | grouped
          msisdn | -654                             | 1 to 15 digits
          msisdn | 004915550100                     | without 00
          amf    | 0                                | leading zeros
          amf    | 1.00E+10                         | rounded it
          k      | 112233445566778899001122334455   | leading zeros
          k      | 11223344556677800000000000000000 | 15 digits
          opc    | 1.12233E+31                      | rounded it
          msisdn | #NAME?                           | error
          """)
  void aRuinedNumberIsRefusedWithItsCause(String column, String cell, String cause)
      throws IOException {
    assertThat(FileContents.of("id;%s\nbad;%s\ngood;\n".formatted(column, cell)))
        .satisfies(reading -> assertThat(reading.column("id")).containsExactly("good"))
        .extracting(reading -> reading.faults().get(0))
        .asString()
        .startsWith("line 2, column 2 (" + column + "): ")
        .contains(cause);
  }

  @Test
  void anIdThatIsTheImsiWithoutItsZerosIsRefused() throws IOException {
    assertThat(FileContents.of("id,imsi\n1010000000001,001010000000001").faults().get(0))
        .contains("column 1 (id)", "leading zeros");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "imsi",
        "msisdn",
        "amf",
        "public_identities",
        "k",
        "static_addresses",
        "barring",
        "ambr_uplink"
      })
  void aComplaintNeverShowsTheCell(String column) throws IOException {
    assertThat(FileContents.of("id,%s\na,%sf".formatted(column, KEY)).faults())
        .singleElement()
        .asString()
        .doesNotContain("aabbcc");
  }

  @Test
  void aPasswordIsNeverAlteredSilently() throws IOException {
    FileContents alone = FileContents.of("id,password\na, one \nb,'two\n c ,\" three\"");
    assertThat(alone.column("password")).containsExactly(" one ", "'two", " three");
    assertThat(alone.notes()).singleElement().asString().contains("line 2", "kept");
    FileContents padded = FileContents.of("id, password\n a, one ");
    assertThat(padded.column("password")).containsExactly("one");
    assertThat(padded.notes()).singleElement().asString().contains("taken off");
    assertThat(FileContents.of("id,password\na,se\u0301cret").notes().get(0)).contains("NFD");
  }

  @Test
  void whatIsIgnoredIsSaidOnce() throws IOException {
    assertThat(FileContents.of("id,PIN1,apns\na,1,\nb,2,ims\nc,3,ims").notes())
        .containsExactly(
            "Note on line 1, column 2: the column \"PIN1\" is unknown, and is ignored");
  }

  @Test
  void aStrayQuoteOrSeparatorSpoilsOnlyItsRow() throws IOException {
    FileContents reading =
        FileContents.of("id,password\na,\"one\nb,two\nc,three\"\nd,fo,ur\ne,\"five");
    assertThat(reading.column("id")).containsExactly("b", "c");
    assertThat(reading.faults())
        .map(fault -> fault.substring(0, fault.indexOf(':')))
        .containsExactly(
            "line 2, column 2 (password)", "line 5, column 3", "line 6, column 2 (password)");
  }

  @Test
  void aBadLineOfJsonIsPlacedAndNotQuoted() throws IOException {
    FileContents reading = FileContents.of(JSON + "\n  {\"id\": \"c\", \"password\" secret}\n{}\n");
    assertThat(reading.items()).hasSize(2);
    assertThat(reading.faults())
        .containsExactly(
            "line 4, column 26: the line is not one whole JSON object",
            "line 5, column 1: a line needs an \"id\" that is a string");
  }

  @Test
  void aLineThatIsTooLongSpoilsOnlyItself() throws IOException {
    FileContents reading = FileContents.of("id\n" + "a".repeat(Lines.MAX_LENGTH + 9) + "\nb");
    assertThat(reading.faults()).containsExactly("line 2: " + Lines.TOO_LONG);
    assertThat(reading.column("id")).containsExactly("b");
  }

  @Test
  void aFileOfAnotherKindGetsASentence() {
    byte[] noise = new byte[2000];
    new Random(1).nextBytes(noise);
    assertThatThrownBy(() -> FileContents.of(noise)).hasMessageContaining("not text");
    assertThatThrownBy(() -> FileContents.of(HexFormat.of().parseHex("504b03041400")))
        .hasMessageContaining("workbook");
    assertThatThrownBy(() -> FileContents.of("[\n" + JSON + "]"))
        .hasMessageContaining("JSON document");
    assertThatThrownBy(() -> FileContents.of("001010000000001," + KEY))
        .hasMessageContaining("header");
    assertThatThrownBy(() -> FileContents.of("imsi,k,Ki\n"))
        .hasMessageContaining("twice, as \"k\" and as \"Ki\"");
  }

  @Test
  void damageToAFileGivesComplaintsAndNoCrash() throws IOException {
    Random random = new Random(7);
    String noise = "\"',;=\n\r \u00a0\u200b+-.{}e0";
    for (int round = 0; round < 2000; round++) {
      String clean = round % 2 == 0 ? CLEAN : JSON;
      StringBuilder file = new StringBuilder(clean);
      for (int i = 0; i < 4; i++) {
        int at = random.nextInt(clean.indexOf('\n') + 1, file.length());
        file.insert(at, noise.charAt(random.nextInt(noise.length())));
      }
      assertThat(FileContents.of(file.toString()).faults()).allMatch(it -> it.startsWith("line "));
    }
  }

  @Test
  void eachOfTwoJoinedFilesIsReadByItsOwnHeader() throws IOException {
    String other = KEY.replace('0', '1');
    FileContents reading =
        FileContents.of(
            "id,k,opc\na,%1$s,%2$s\nopc;id;k;amf\n%2$s;b;%1$s;8000".formatted(KEY, other));
    assertThat(reading.column("id")).containsExactly("a", "b");
    assertThat(reading.column("k")).containsExactly(KEY, KEY);
    assertThat(reading.notes()).singleElement().asString().contains("line 3", "another header");
  }

  @Test
  void aHeaderMayHaveALineBreakInQuotes() throws IOException {
    assertThat(FileContents.of(CLEAN.replace("msisdn", "\"MS\nISDN\"")).items())
        .isEqualTo(FileContents.of(CLEAN).items());
  }

  @Test
  void aKeyThatHasSlippedDoesNotBecomeAnIdentity() throws IOException {
    assertThat(FileContents.of("id,impi\na," + KEY).faults())
        .singleElement()
        .asString()
        .contains("looks like a key")
        .doesNotContain(KEY);
  }

  @Test
  void aNationalNumberIsTakenWithANote() throws IOException {
    FileContents reading = FileContents.of("id,msisdn\na,0198765");
    assertThat(reading.column("msisdn")).containsExactly("0198765");
    assertThat(reading.notes()).singleElement().asString().contains("no country code");
  }
}
