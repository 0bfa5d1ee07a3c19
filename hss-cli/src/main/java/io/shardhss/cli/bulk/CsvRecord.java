package io.shardhss.cli.bulk;

import java.util.ArrayList;
import java.util.List;

/**
 * One record of CSV (RFC 4180), with spaces allowed around its quotes. Commons CSV neither goes on
 * after a stray quote nor tells what was quoted, and a password depends on that.
 *
 * @param fields those that could be read; the one at fault would be the next
 */
record CsvRecord(List<Field> fields, End end) {

  /** The text between two separators, or between its quotes. */
  record Field(String text, boolean quoted) {
    boolean isBlank() {
      return Cells.strip(text).isEmpty();
    }
  }

  /** How the record ends. */
  enum End {
    WHOLE,
    IN_QUOTES,
    TEXT_AFTER_QUOTES
  }

  static CsvRecord split(String text, char separator) {
    List<Field> fields = new ArrayList<>();
    for (int from = 0; from <= text.length(); ) {
      int open = afterSpaces(text, from, separator);
      int to;
      if (text.startsWith("\"", open)) {
        int close = closingQuote(text, open + 1);
        if (close < 0) {
          return new CsvRecord(fields, End.IN_QUOTES);
        }
        to = afterSpaces(text, close + 1, separator);
        if (to < text.length() && text.charAt(to) != separator) {
          return new CsvRecord(fields, End.TEXT_AFTER_QUOTES);
        }
        fields.add(new Field(text.substring(open + 1, close).replace("\"\"", "\""), true));
      } else {
        int next = text.indexOf(separator, from);
        to = next < 0 ? text.length() : next;
        fields.add(new Field(text.substring(from, to), false));
      }
      from = to + 1;
    }
    return new CsvRecord(fields, End.WHOLE);
  }

  private static int afterSpaces(String text, int from, char separator) {
    int at = from;
    while (at < text.length() && text.charAt(at) != separator && Cells.isSpace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private static int closingQuote(String text, int from) {
    int at = text.indexOf('"', from);
    while (at >= 0 && text.startsWith("\"\"", at)) {
      at = text.indexOf('"', at + 2);
    }
    return at;
  }
}
