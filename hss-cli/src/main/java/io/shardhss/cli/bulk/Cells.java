package io.shardhss.cli.bulk;

import static io.shardhss.core.model.value.Checks.require;

import io.shardhss.core.model.authentication.AkaAlgorithm;
import io.shardhss.core.model.identity.Iccid;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.Wildcard;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.provisioning.bulk.AlgorithmCells;
import io.shardhss.core.procedure.provisioning.bulk.BulkRow;
import io.shardhss.core.procedure.provisioning.bulk.Column;
import io.shardhss.core.procedure.provisioning.bulk.PacketCells;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The value in a cell, whatever people and spreadsheets have put around it. A complaint does not
 * quote the cell: in a row that has slipped, any cell may hold a key.
 */
final class Cells {
  private static final String LOST_ZEROS = ruined("dropped its leading zeros");
  private static final String DECIMALS = ruined("given it decimals");

  private static final Pattern SPACES = Pattern.compile("[\\h\\v\\p{Cf}]+");
  private static final Pattern SCIENTIFIC =
      Pattern.compile("[0-9]([.,][0-9]+[eE]\\+?|[eE]\\+)[0-9]+");
  private static final Pattern DECIMAL = Pattern.compile("[0-9]+[.,]0{1,2}");
  private static final Pattern GROUPED = Pattern.compile("[0-9]{1,3}([.,'’][0-9]{3})+([.,]00)?");
  private static final Pattern ERROR = Pattern.compile("#{3,}|#(N/A|NAME\\?|(REF|VALUE|NUM)!)");
  private static final Pattern DIGITS = Pattern.compile("[0-9]+");
  private static final Pattern HEX = Pattern.compile("[0-9a-fA-F]+");
  private static final Pattern AROUND_HEX = Pattern.compile("^0[xX]|[:-]");
  private static final Pattern AROUND_NUMBER = Pattern.compile("^\\(?\\+|(?<!^)\\p{Pd}|[()]");

  /** A spreadsheet keeps 15 digits of a number. */
  private static final Pattern ROUNDED =
      Pattern.compile("[1-9][0-9]{9}(?!0{5})[0-9]{5}(0{17}|0{49})");

  private Cells() {}

  /** Takes off spaces, and the marks that make a spreadsheet leave a text alone. */
  static String undress(String cell) {
    String text = strip(cell);
    if (text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")) {
      return text.substring(2, text.length() - 1).replace("\"\"", "\"");
    }
    return text.startsWith("'") ? text.substring(1) : text;
  }

  /** Makes a value safe to open in a spreadsheet. {@link #undress} undoes it. */
  static String dress(String value) {
    return !value.isEmpty()
            && ("=+-@'＝＋－＠".indexOf(value.charAt(0)) >= 0 || isSpace(value.charAt(0)))
        ? "'" + value
        : value;
  }

  /** The value of an undressed cell. */
  static String value(Column.Kind kind, String text) {
    if (text.isEmpty()) {
      return text;
    }
    require(text.indexOf('\uFFFD') < 0, "a character is damaged; save the file as UTF-8");
    require(!ERROR.matcher(text).matches(), "it holds a spreadsheet's error in place of a value");
    require(!SCIENTIFIC.matcher(text).matches(), ruined("rounded it to the form 1.01E+12"));
    return switch (kind) {
      case NAME -> Checks.line("it", text, 256);
      case IMSI -> imsi(number(text.replaceFirst("(?i)^imsi-?", "")));
      case ICCID -> iccid(number(text));
      case FLAG -> flag(text);
      case MSISDN -> msisdn(number(text));
      case PRIVATE_IDENTITY -> privateIdentity(text);
      case URIS -> uris(text);
      case KEY -> key(number(text));
      case AMF -> hex(number(text), 4);
      case PASSWORD -> Checks.line("a password", text, 1024);
      case APNS -> checked(text, PacketCells::apns);
      case BIT_RATE -> checked(number(text), PacketCells::bitRate);
      case ADDRESSES -> checked(text, PacketCells::addresses);
      case BARRING -> checked(text, PacketCells::barring);
      case ALGORITHM -> AkaAlgorithm.Kind.named(text).label();
      case RES_LENGTH -> checked(whole(text), AlgorithmCells::resLength);
      case ITERATIONS -> checked(whole(text), AlgorithmCells::iterations);
    };
  }

  /** A spreadsheet may show 128 as 128.0. */
  private static String whole(String text) {
    return DECIMAL.matcher(text).matches() ? text.replaceFirst("[.,].*", "") : text;
  }

  /** An id is often a number too, and a ruined one would make a second subscriber. */
  static void checkId(BulkRow row) {
    String id = row.cell(Column.ID);
    String imsi = row.cell(Column.IMSI);
    require(!DECIMAL.matcher(id).matches(), DECIMALS);
    require(
        id.isEmpty() || !imsi.startsWith("0") || !id.equals(imsi.replaceFirst("^0+", "")),
        LOST_ZEROS);
  }

  static String strip(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** No-break spaces and the invisible marks that come with pasted text count too. */
  static boolean isSpace(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT;
  }

  private static String ruined(String how) {
    return "a spreadsheet has taken it for a number and "
        + how
        + "; format the column as text and fill it again";
  }

  private static String number(String text) {
    require(!DECIMAL.matcher(text).matches(), DECIMALS);
    require(!GROUPED.matcher(text).matches(), ruined("grouped its digits"));
    return SPACES.matcher(text).replaceAll("");
  }

  /** No country code begins with 1, but 001 is the test network's (ITU-T E.212). */
  private static String imsi(String text) {
    String digits = text.startsWith("-") ? text : text.replace("-", "");
    require(
        DIGITS.matcher(digits).matches() && digits.length() >= 6 && digits.length() <= 15,
        "an IMSI has 6 to 15 digits");
    require(
        digits.startsWith("0")
            || (digits.startsWith("1") ? digits.length() == 15 : digits.length() != 13),
        LOST_ZEROS);
    return digits;
  }

  private static String msisdn(String text) {
    String digits = AROUND_NUMBER.matcher(text).replaceAll("");
    require(
        DIGITS.matcher(digits).matches() && digits.length() <= 15, "an MSISDN has 1 to 15 digits");
    require(
        !digits.startsWith("00") && !text.contains("(0)"),
        "an MSISDN is the country code and the number, without 00 or (0)");
    return digits;
  }

  private static String iccid(String text) {
    require(!text.matches("[0-9]{15}0{4,}"), ruined("rounded it to 15 digits"));
    require(Iccid.isValid(text), "an ICCID has 16 to 22 digits");
    return text;
  }

  private static String flag(String text) {
    require(text.matches("(?i)true|yes|1|false|no|0"), "it must be true or false");
    return Boolean.toString(text.matches("(?i)true|yes|1"));
  }

  private static String checked(String text, Consumer<String> reader) {
    reader.accept(text);
    return text;
  }

  private static String privateIdentity(String text) {
    require(
        text.length() != 32 || !HEX.matcher(text).matches(),
        "it looks like a key; has the row slipped?");
    return new PrivateIdentity(text).name();
  }

  private static String hex(String text, int length) {
    String digits = AROUND_HEX.matcher(text).replaceAll("");
    require(
        !DIGITS.matcher(text).matches() || text.length() >= length || text.matches("0.+"),
        "it must have " + length + " hex digits; perhaps " + LOST_ZEROS);
    require(
        HEX.matcher(digits).matches() && digits.length() == length,
        "it must have " + length + " hex digits");
    return digits;
  }

  /** A key of TUAK may be twice as long as the others. */
  private static String key(String text) {
    String digits = hex(text, AROUND_HEX.matcher(text).replaceAll("").length() > 48 ? 64 : 32);
    require(!ROUNDED.matcher(digits).matches(), ruined("rounded it to 15 digits"));
    return digits.toLowerCase(Locale.ROOT);
  }

  private static String uris(String text) {
    List<String> uris = Stream.of(SPACES.split(strip(text))).map(Cells::uri).toList();
    Checks.distinct("it", uris.stream());
    return String.join(" ", uris);
  }

  /** The canonical form would drop a second URI as if it were a parameter of the first. */
  private static String uri(String text) {
    String expected = "it must hold URIs such as sip:user@domain or tel:+15550100, between spaces";
    require(!text.matches("(?i).*[,;|](sips?|tel):.*"), expected);
    PublicIdentity uri;
    try {
      uri = new PublicIdentity(text);
    } catch (InvalidValueException wrong) {
      throw new InvalidValueException(expected);
    }
    return Wildcard.check(uri).uri();
  }
}
