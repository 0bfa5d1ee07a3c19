package io.shardhss.cli.sql;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.value.Checks;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A row of a dump. Each character of a value is one byte. A NULL counts as empty. */
public record SqlRow(long line, Map<String, String> values, Consumer<String> onRead) {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  public byte[] bytes(String column) {
    return raw(column).getBytes(ISO_8859_1);
  }

  /** In UTF-8, or else in Windows-1252. */
  public String text(String column) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes(column))).toString();
    } catch (CharacterCodingException other) {
      return new String(bytes(column), WINDOWS);
    }
  }

  public Optional<String> find(String column) {
    return Optional.of(text(column)).filter(text -> !text.isEmpty());
  }

  public long number(String column, long otherwise) {
    Checks.require(raw(column).matches("|-?0*[0-9]{1,18}"), column + " is no whole number");
    return raw(column).isEmpty() ? otherwise : Long.parseLong(raw(column));
  }

  /** In hexadecimal, whether it is stored so or as bytes. */
  public Optional<String> hex(String column, int octets) {
    return find(column)
        .map(
            text -> {
              if (text.length() == 2 * octets && text.chars().allMatch(HexFormat::isHexDigit)) {
                return text;
              }
              Checks.require(
                  bytes(column).length == octets,
                  column
                      + " does not have "
                      + octets
                      + " bytes; if the dump was edited or converted, dump again with --hex-blob");
              return HexFormat.of().formatHex(bytes(column));
            });
  }

  String raw(String column) {
    onRead.accept(column);
    return values.getOrDefault(column, "");
  }
}
