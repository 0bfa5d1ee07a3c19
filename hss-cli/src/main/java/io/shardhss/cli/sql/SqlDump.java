package io.shardhss.cli.sql;

import io.shardhss.cli.sql.SqlTokens.Kind;
import io.shardhss.cli.sql.SqlTokens.Token;
import io.shardhss.core.model.value.Checks;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes the columns from a dump's CREATE TABLE statements, and the rows from its INSERTs. */
public final class SqlDump {
  private static final Pattern SIGN =
      Pattern.compile("(?im)^\\h*(CREATE\\s+TABLE|INSERT\\s+INTO|-- (MySQL|MariaDB) dump)\\s");

  /** JSON, or a CSV header. Their cells may quote SQL. */
  private static final Pattern OTHER_FORMAT = Pattern.compile("\\s*(\\{|\"?\\w+\"?[,;\\t]\"?\\w)");

  private static final Set<String> NO_COLUMNS =
      Set.of(
          "primary",
          "unique",
          "key",
          "index",
          "constraint",
          "foreign",
          "check",
          "fulltext",
          "spatial");
  private static final int MAX_COLUMNS = 1000;
  private static final int MAX_CALLS = 4;
  private static final Pattern UNISTR_ESCAPE =
      Pattern.compile("\\\\(?:u00([0-7][0-9a-fA-F])|\\\\)");
  private static final int MAX_TABLES = 1000;

  private final SqlTokens tokens;
  private final SqlTables tables;
  private final Consumer<String> passedOver;
  private final Map<String, List<String>> columns = new HashMap<>();
  private boolean inTransaction;
  private Token token = new Token(Kind.SYMBOL, ";");

  private SqlDump(SqlTokens tokens, SqlTables tables, Consumer<String> passedOver) {
    this.tokens = tokens;
    this.tables = tables;
    this.passedOver = passedOver;
  }

  public static boolean begins(String start) {
    return SIGN.matcher(start).find() && !OTHER_FORMAT.matcher(start).lookingAt();
  }

  /** Reads all of it. A reader that is not {@code wide} gives each byte as a character. */
  public static void load(Reader in, boolean wide, SqlTables tables, Consumer<String> passedOver)
      throws IOException {
    SqlDump dump = new SqlDump(new SqlTokens(in, wide), tables, passedOver);
    while (dump.advance().kind() != Kind.END) {
      dump.statement();
      dump.skipTo(";");
    }
    if (dump.inTransaction || dump.tokens.awaitsFooter()) {
      throw dump.tokens.fault("it is cut short, for its closing lines are missing");
    }
  }

  private void statement() throws IOException {
    switch (token.text().toLowerCase(Locale.ROOT)) {
      case "create" -> create();
      case "insert", "replace" -> insert();
      case "update", "delete" ->
          passedOver.accept("UPDATE and DELETE statements, which are not executed");
      case "copy" -> throw tokens.fault("it has COPY; dump with pg_dump --inserts");
      case "pragma" -> tokens.stopBackslashEscapes();
      case "commit" -> inTransaction = false;
      case "begin", "set" -> {
        inTransaction |= token.is("begin");
        if (advance().is("transaction") || token.is("standard_conforming_strings")) {
          tokens.stopBackslashEscapes();
        }
      }
      case "delimiter" -> skipRoutines();
      default -> {}
    }
  }

  /** The statements inside a routine or a trigger are no data. */
  private void skipRoutines() throws IOException {
    Optional<String> line = tokens.restOfLine();
    while (line.isPresent() && !line.get().matches("(?i)\\s*(DELIMITER\\s+);\\s*")) {
      line = tokens.restOfLine();
    }
    token = new Token(Kind.SYMBOL, ";");
  }

  private void create() throws IOException {
    if (!advance().is("table")) {
      return;
    }
    if (advance().is("if")) {
      skipTo("exists");
      advance();
    }
    String table = name();
    List<String> names = new ArrayList<>();
    for (int depth = 0; !token.is(";") && token.kind() != Kind.END; advance()) {
      depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      if (depth == 1 && (token.is("(") || token.is(","))) {
        String first = advance().text().toLowerCase(Locale.ROOT);
        if (token.kind() == Kind.NAME || !NO_COLUMNS.contains(first)) {
          add(names, first);
        }
      }
    }
    define(table, names);
  }

  private void insert() throws IOException {
    skipTo("into");
    advance();
    String table = name();
    List<String> names = token.is("(") ? names() : columns.get(table);
    if (names == null) {
      throw tokens.fault(
          "the columns of table "
              + Checks.quote(table)
              + " are not named; put its CREATE TABLE in front, or dump with --complete-insert");
    }
    if (!token.is("values") && !token.is("value")) {
      throw tokens.fault("an INSERT has no VALUES");
    }
    define(table, columns.getOrDefault(table, names));
    do {
      advance();
      long line = tokens.line();
      tables.add(table, line, row(names));
    } while (advance().is(","));
    if (token.kind() == Kind.END) {
      throw tokens.fault("the file ends inside an INSERT");
    }
  }

  private void define(String table, List<String> names) throws IOException {
    columns.put(table, names);
    if (columns.size() > MAX_TABLES) {
      throw tokens.fault("it has more than " + MAX_TABLES + " tables");
    }
    tables.define(table);
  }

  private List<String> names() throws IOException {
    List<String> names = new ArrayList<>();
    do {
      add(names, advance().text().toLowerCase(Locale.ROOT));
    } while (advance().is(","));
    advance();
    return names;
  }

  /** A NULL is left out. */
  private Map<String, String> row(List<String> names) throws IOException {
    Map<String, String> row = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      expect(i == 0 ? "(" : ",");
      String name = names.get(i);
      value(0).ifPresent(value -> row.put(name, value));
      advance();
    }
    expect(")");
    return row;
  }

  private Optional<String> value(int depth) throws IOException {
    if (advance().is("-")) {
      return Optional.of("-" + advance().text());
    }
    // A character set may stand before a string, as in _binary 'abc'.
    if (token.kind() == Kind.WORD && token.text().startsWith("_")) {
      advance();
    }
    if (depth < MAX_CALLS && Stream.of("replace", "char", "unistr").anyMatch(token::is)) {
      return Optional.of(escaped(depth + 1));
    }
    if (token.is("null")) {
      return Optional.empty();
    }
    return Optional.of(token.is("true") ? "1" : token.is("false") ? "0" : token.text());
  }

  /** SQLite writes a text with line breaks as a call of replace and char, or of unistr. */
  private String escaped(int depth) throws IOException {
    String function = token.text().toLowerCase(Locale.ROOT);
    List<String> arguments = new ArrayList<>();
    advance();
    for (int i = 0; i < (function.equals("replace") ? 3 : 1); i++) {
      expect(i == 0 ? "(" : ",");
      arguments.add(value(depth).orElse(""));
      advance();
    }
    expect(")");
    String first = arguments.get(0);
    if (function.equals("unistr")) {
      return UNISTR_ESCAPE
          .matcher(first)
          .replaceAll(
              code ->
                  Matcher.quoteReplacement(
                      code.group(1) == null
                          ? "\\"
                          : Character.toString(Integer.parseInt(code.group(1), 16))));
    }
    if (function.equals("char")
        ? !first.matches("1[03]")
        : arguments.get(2).length() != 1 || arguments.get(1).isEmpty()) {
      throw tokens.fault("a row does not have one plain value for each column");
    }
    return function.equals("char")
        ? Character.toString(Integer.parseInt(first))
        : first.replace(arguments.get(1), arguments.get(2));
  }

  /** Without its schema. */
  private String name() throws IOException {
    String name = token.text();
    while (advance().is(".")) {
      name = advance().text();
    }
    return name.toLowerCase(Locale.ROOT);
  }

  private void add(List<String> names, String name) throws IOException {
    if (names.size() == MAX_COLUMNS) {
      throw tokens.fault("a table has more than " + MAX_COLUMNS + " columns");
    }
    names.add(name);
  }

  private void expect(String symbol) throws IOException {
    if (!token.is(symbol)) {
      throw tokens.fault(
          token.kind() == Kind.END
              ? "the file ends inside an INSERT"
              : "a row does not have one plain value for each column");
    }
  }

  private void skipTo(String text) throws IOException {
    while (!token.is(text) && !token.is(";") && token.kind() != Kind.END) {
      advance();
    }
  }

  private Token advance() throws IOException {
    token = tokens.next();
    return token;
  }
}
