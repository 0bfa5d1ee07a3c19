package io.shardhss.cli.sql;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.util.HexFormat;
import java.util.Optional;

/**
 * Cuts a dump of MySQL, MariaDB, SQLite or PostgreSQL into tokens. Each character of a token is one
 * byte, because a key may stand raw in a string.
 */
final class SqlTokens {
  private static final int MAX_TOKEN = 4_000_000;

  /** A NAME stood in quotes, so it is no keyword. */
  enum Kind {
    WORD,
    NAME,
    STRING,
    SYMBOL,
    END
  }

  record Token(Kind kind, String text) {
    boolean is(String keyword) {
      return (kind == Kind.WORD || kind == Kind.SYMBOL) && text.equalsIgnoreCase(keyword);
    }
  }

  private final Reader in;
  private final boolean wide;
  private final char[] buffer = new char[1 << 16];
  private int filled;
  private int at;
  private long line = 1;
  private boolean backslashEscapes = true;
  private boolean awaitsFooter;

  /** A reader that is not {@code wide} gives each byte as a character. */
  SqlTokens(Reader in, boolean wide) {
    this.in = in;
    this.wide = wide;
  }

  long line() {
    return line;
  }

  /** MySQL's tools save the character set in a comment at the start, and put it back at the end. */
  boolean awaitsFooter() {
    return awaitsFooter;
  }

  /** Only MySQL and MariaDB have them. */
  void stopBackslashEscapes() {
    backslashEscapes = false;
  }

  Token next() throws IOException {
    for (int c = read(); c >= 0; c = read()) {
      if (c == '#' || (c == '-' && peek() == '-')) {
        restOfLine();
      } else if (c == '/' && peek() == '*') {
        skipComment();
      } else if (c == '\'') {
        return new Token(Kind.STRING, quoted(c, backslashEscapes));
      } else if (c == '`' || c == '"') {
        return new Token(Kind.NAME, quoted(c, false));
      } else if (isWordPart(c)) {
        return word(c);
      } else if (c > ' ') {
        return new Token(Kind.SYMBOL, Character.toString(c));
      }
    }
    return new Token(Kind.END, "");
  }

  /** Empty at the end of the file. */
  Optional<String> restOfLine() throws IOException {
    StringBuilder text = new StringBuilder();
    int c = read();
    for (; c >= 0 && c != '\n' && c != '\r'; c = read()) {
      append(text, c);
    }
    return c < 0 && text.isEmpty() ? Optional.empty() : Optional.of(text.toString());
  }

  /** The text is never quoted, since it may hold a key. */
  IOException fault(String why) {
    return new IOException("Line " + line + " of the dump cannot be read: " + why);
  }

  private Token word(int first) throws IOException {
    StringBuilder text = new StringBuilder().append((char) first);
    while (isWordPart(peek()) || (peek() == '.' && Character.isDigit(first))) {
      append(text, read());
    }
    String word = text.toString();
    if (word.equalsIgnoreCase("x") && peek() == '\'') {
      return bytes(quoted(read(), false));
    }
    return word.startsWith("0x") ? bytes(word.substring(2)) : new Token(Kind.WORD, word);
  }

  private Token bytes(String hex) throws IOException {
    if (hex.length() % 2 != 0 || !hex.chars().allMatch(HexFormat::isHexDigit)) {
      throw fault("a hexadecimal value is damaged");
    }
    return new Token(Kind.STRING, new String(HexFormat.of().parseHex(hex), ISO_8859_1));
  }

  private String quoted(int quote, boolean escapes) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int c = read(); c != quote || peek() == quote; c = read()) {
      if (c < 0) {
        throw fault("the file ends inside quotes");
      }
      if (c == '\\' && escapes) {
        text.append(unescaped(read()));
      } else {
        append(text, c == quote ? read() : c);
      }
    }
    return wide ? new String(text.toString().getBytes(UTF_8), ISO_8859_1) : text.toString();
  }

  private static String unescaped(int c) {
    return switch (c) {
      case -1 -> "";
      case '0' -> "\0";
      case 'b' -> "\b";
      case 'n' -> "\n";
      case 'r' -> "\r";
      case 't' -> "\t";
      case 'Z' -> "\032";
      case '%', '_' -> "\\" + (char) c;
      default -> Character.toString(c);
    };
  }

  private void skipComment() throws IOException {
    read();
    StringBuilder text = new StringBuilder();
    for (int c = read(); c != '*' || peek() != '/'; c = read()) {
      if (c < 0) {
        throw fault("the file ends inside a comment");
      }
      append(text, c);
    }
    read();
    if (text.indexOf("@OLD_CHARACTER_SET_CLIENT") >= 0) {
      awaitsFooter = text.indexOf("=@OLD_") < 0;
    }
  }

  private void append(StringBuilder text, int c) throws IOException {
    if (text.length() >= MAX_TOKEN) {
      throw fault("a value has more than 4,000,000 bytes");
    }
    text.append((char) c);
  }

  private static boolean isWordPart(int c) {
    return c == '_' || c == '$' || (c >= 0 && Character.isLetterOrDigit(c));
  }

  private int peek() throws IOException {
    if (at == filled) {
      filled = Math.max(0, in.read(buffer));
      at = 0;
    }
    return at == filled ? -1 : buffer[at];
  }

  private int read() throws IOException {
    int c = peek();
    at += c < 0 ? 0 : 1;
    line += c == '\n' || (c == '\r' && peek() != '\n') ? 1 : 0;
    return c;
  }
}
