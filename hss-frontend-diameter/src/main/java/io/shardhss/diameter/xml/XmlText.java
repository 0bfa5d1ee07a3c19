package io.shardhss.diameter.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the characters of a document in its bytes (XML 1.0 §4.3.3, Appendix F). */
public final class XmlText {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "<\\?xml\\s+version\\s*=\\s*(['\"])1\\.\\d+\\1(?:\\s+encoding\\s*=\\s*(['\"])([A-Za-z][\\w.-]*)\\2)?(?:\\s+standalone\\s*=\\s*(['\"])(?:yes|no)\\4)?\\s*\\?>");

  /** What the first bytes say. The longer signs come first. */
  private static final List<Map.Entry<Pattern, String>> SIGNS =
      List.of(
          Map.entry(Pattern.compile("0000...."), "UTF-32BE"),
          Map.entry(Pattern.compile("....0000"), "UTF-32LE"),
          Map.entry(Pattern.compile("(feff|00).*"), "UTF-16BE"),
          Map.entry(Pattern.compile("(fffe|..00).*"), "UTF-16LE"),
          Map.entry(Pattern.compile("efbbbf.*"), "UTF-8"));

  private XmlText() {}

  /** The document without its byte-order mark, and with a space for its declaration. */
  public static String decode(byte[] bytes) {
    Charset charset = byFirstBytes(bytes).orElseGet(() -> declared(bytes));
    String text = text(bytes, charset);
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == 0) {
      end--; // A program in C may send the end of its string along.
    }
    String document = text.substring(text.startsWith("\uFEFF") ? 1 : 0, end);
    Matcher declaration = DECLARATION.matcher(document);
    return declaration.lookingAt() ? " " + document.substring(declaration.end()) : document;
  }

  /** The encoding that a byte-order mark shows, or the zeros around a first letter in ASCII. */
  public static Optional<Charset> byFirstBytes(byte[] bytes) {
    if (bytes.length >= 4 && bytes[0] > 0 && bytes[1] > 0 && bytes[2] > 0) {
      return Optional.empty();
    }
    String start = start(bytes);
    return SIGNS.stream()
        .filter(sign -> sign.getKey().matcher(start).matches())
        .findFirst()
        .map(sign -> Charset.forName(sign.getValue()));
  }

  /**
   * A strict decoder is slow, and needed only where the lenient one shows a replacement character.
   */
  private static String text(byte[] bytes, Charset charset) {
    String lenient = new String(bytes, charset);
    try {
      return lenient.indexOf('\uFFFD') < 0
          ? lenient
          : charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException wrong) {
      throw new InvalidValueException(
          "the document is not valid " + charset + "; its declaration must name its encoding");
    }
  }

  private static String start(byte[] bytes) {
    return HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
  }

  private static Charset declared(byte[] bytes) {
    Charset family = start(bytes).equals("4c6fa794") ? named("IBM037") : UTF_8;
    Matcher declaration =
        DECLARATION.matcher(new String(bytes, 0, Math.min(256, bytes.length), family));
    if (!declaration.lookingAt() || declaration.group(3) == null) {
      return family;
    }
    // A writer that went through a string declares UTF-16, though its bytes show that it is not.
    Charset declared = named(declaration.group(3));
    return declared.name().contains("UTF-16") ? UTF_8 : declared;
  }

  private static Charset named(String name) {
    Checks.require(Charset.isSupported(name), "the encoding " + name + " is not known");
    return Charset.forName(name);
  }
}
