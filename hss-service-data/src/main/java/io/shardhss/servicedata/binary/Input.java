package io.shardhss.servicedata.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.servicedata.value.ServiceDataException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** One dataset as it is read. It holds the variable data to the rules of §6.3.6. */
final class Input {
  private final ByteBuffer bytes;
  private final String title;
  private final int origin;
  private final int fixedSize;
  private final NavigableMap<Integer, Span> taken = new TreeMap<>();
  private int lastEmpty;

  /** Where one variable value lies. */
  record Span(int start, int length, String owner) {
    int end() {
      return start + length;
    }
  }

  /** The dataset starts at {@code origin} in the service data. */
  Input(ByteBuffer bytes, String title, int origin, int fixedSize) {
    this.bytes = bytes;
    this.title = title;
    this.origin = origin;
    this.fixedSize = fixedSize;
  }

  static String place(String title, String field, int origin, int offset) {
    return "%s, %s at byte %s%s"
        .formatted(
            title,
            field,
            offset,
            origin == 0 ? "" : " (byte " + (origin + offset) + " of the data)");
  }

  String place(String field, int offset) {
    return place(title, field, origin, offset);
  }

  int word(int offset) {
    return bytes.getInt(offset);
  }

  /** Follows an offset and a count of units, unless the offset is 0. */
  Optional<Span> follow(int tuple, int unit, String field) {
    Span span = new Span(word(tuple) >>> 16, (word(tuple) & 0xffff) * unit, field);
    if (word(tuple) == 0) {
      return Optional.empty();
    }
    fault(span)
        .ifPresent(
            fault -> {
              throw new ServiceDataException(
                  "%s: %s bytes at offset %s %s"
                      .formatted(place(field, tuple), span.length(), span.start(), fault));
            });
    if (span.length() > 0) {
      taken.put(span.start(), span);
    } else {
      lastEmpty = Math.max(lastEmpty, span.start());
    }
    return Optional.of(span);
  }

  private Optional<String> fault(Span span) {
    if (span.start() < fixedSize) {
      return Optional.of("begin inside the fixed part, which has " + fixedSize + " bytes");
    }
    if (span.end() > bytes.limit()) {
      return Optional.of("run past the end of the dataset, which has " + bytes.limit() + " bytes");
    }
    return Optional.ofNullable(taken.lowerEntry(span.end()))
        .map(Map.Entry::getValue)
        .filter(other -> span.length() > 0 && other.end() > span.start())
        .map(other -> "overlap " + other.owner());
  }

  String text(Span span, String field) {
    ByteBuffer value = bytes.slice(span.start(), span.length());
    try {
      return UTF_8.newDecoder().decode(value).toString();
    } catch (CharacterCodingException wrong) {
      throw new ServiceDataException(
          place(field, span.start() + value.position()) + ": the text is not UTF-8");
    }
  }

  /** Once all fields are read: the fixed part reaches to the first variable value. */
  Octets extension() {
    return octets(fixedSize, fixedEnd());
  }

  /** Once all fields are read: what follows the last variable value, without the padding. */
  Octets tail() {
    int start = taken.isEmpty() ? fixedEnd() : taken.lastEntry().getValue().end();
    int end = bytes.limit();
    while (end > start && bytes.get(end - 1) == 0) {
      end--;
    }
    return octets(start, end);
  }

  private int fixedEnd() {
    if (taken.isEmpty()) {
      return lastEmpty > 0 ? lastEmpty : bytes.limit();
    }
    return taken.firstKey();
  }

  private Octets octets(int start, int end) {
    byte[] part = new byte[end - start];
    bytes.get(start, part);
    return Octets.of(part);
  }
}
