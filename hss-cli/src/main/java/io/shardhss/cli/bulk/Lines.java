package io.shardhss.cli.bulk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The lines of a text in any usual encoding, with any line end. */
final class Lines {
  static final int MAX_LENGTH = 4_000_000;
  static final String TOO_LONG = "the line has more than 4,000,000 bytes";

  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** Joined files have a byte-order mark within, and DOS ends a file with Ctrl-Z. */
  private static final Pattern MARKS = Pattern.compile("^\uFEFF+|\\x1A$");

  private final Reader reader;
  private final boolean narrow;
  private final Notices notices;
  private final Deque<Line> returned = new ArrayDeque<>();
  private final char[] buffer = new char[8192];
  private int filled;
  private int at;
  private long number;
  private boolean afterReturn;

  /** A line without its end. One that is too long is cut off beyond the limit. */
  record Line(long number, String text) {
    boolean isTooLong() {
      return text.length() > MAX_LENGTH;
    }

    boolean isBlank() {
      return Cells.strip(text).isEmpty();
    }
  }

  Lines(InputStream in, Optional<Charset> wide, Notices notices) {
    this.notices = notices;
    narrow = wide.isEmpty();
    reader = new InputStreamReader(in, wide.orElse(ISO_8859_1));
  }

  Optional<Line> next() throws IOException {
    if (!returned.isEmpty()) {
      return Optional.of(returned.pop());
    }
    StringBuilder text = new StringBuilder();
    for (int c = read(); c >= 0; c = read()) {
      boolean secondHalf = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (c != '\r' && c != '\n') {
        if (text.length() <= MAX_LENGTH) {
          text.append((char) c);
        }
      } else if (!secondHalf) {
        return Optional.of(line(text.toString()));
      }
    }
    return text.isEmpty() ? Optional.empty() : Optional.of(line(text.toString()));
  }

  /** These come next, in their order. */
  void putBack(List<Line> lines) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      returned.push(lines.get(i));
    }
  }

  private int read() throws IOException {
    if (at == filled) {
      filled = reader.read(buffer);
      at = 0;
    }
    return filled < 0 ? -1 : buffer[at++];
  }

  private Line line(String raw) {
    number++;
    return raw.length() > MAX_LENGTH
        ? new Line(number, raw)
        : new Line(number, MARKS.matcher(narrow ? decode(raw) : raw).replaceAll(""));
  }

  /** Each line by itself, since the first letter beyond ASCII may come after any sample. */
  private String decode(String raw) {
    byte[] bytes = raw.getBytes(ISO_8859_1);
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException other) {
      notices.once("line " + number, "what is not UTF-8 is read as Windows-1252");
      return new String(bytes, WINDOWS);
    }
  }
}
