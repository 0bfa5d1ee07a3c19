package io.shardhss.cli.bulk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells from its first bytes what kind of text a file is, if any. */
final class Encodings {
  static final int SAMPLE = 512;

  private static final String WORKBOOK = "a workbook or an archive; save or unpack it as CSV";
  private static final String COMPRESSED = "compressed; unpack it first";
  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "504b0304", WORKBOOK,
          "d0cf11e0", WORKBOOK,
          "1f8b", COMPRESSED,
          "28b52ffd", COMPRESSED,
          "fd377a58", COMPRESSED,
          "255044462d", "a PDF document, not CSV or JSON Lines");

  /** The mark of UTF-32LE begins with that of UTF-16LE. */
  private static final List<Charset> WIDE =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  private Encodings() {}

  /** Nothing where ASCII takes one byte, as in UTF-8 and Windows-1252. */
  static Optional<Charset> wide(byte[] start) throws IOException {
    String hex = HexFormat.of().formatHex(start);
    for (Map.Entry<String, String> kind : NOT_TEXT.entrySet()) {
      if (hex.startsWith(kind.getKey())) {
        throw new IOException("The file is " + kind.getValue());
      }
    }
    Optional<Charset> wide = WIDE.stream().filter(it -> fits(new String(start, it))).findFirst();
    String text = new String(start, wide.orElse(ISO_8859_1));
    if (text.chars().filter(Encodings::isBinary).count() > 1 + text.length() / 50) {
      throw new IOException("The file is not text; save it as CSV or JSON Lines");
    }
    return wide;
  }

  /** The bytes of a byte-order mark at the start; zero if there is none. */
  static int markLength(byte[] start, Charset charset) {
    byte[] mark = "\uFEFF".getBytes(charset);
    return Arrays.equals(mark, Arrays.copyOf(start, mark.length)) && start.length >= mark.length
        ? mark.length
        : 0;
  }

  /** Read in a wrong width or order, hardly any character is ASCII. */
  private static boolean fits(String text) {
    return text.startsWith("\uFEFF")
        || 2 * text.chars().filter(c -> c > 0 && c < 0x80).count() > text.length();
  }

  private static boolean isBinary(int c) {
    return c < ' ' && IntStream.of('\t', '\n', '\r', '\f').noneMatch(usual -> usual == c);
  }
}
