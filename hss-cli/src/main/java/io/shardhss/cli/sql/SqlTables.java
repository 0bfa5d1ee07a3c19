package io.shardhss.cli.sql;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.model.value.Checks;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.h2.mvstore.Cursor;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;

/**
 * The rows of a dump, in a temporary file, so that tables of any size can be joined. The file is
 * encrypted under a key that only this process has.
 */
public final class SqlTables implements Closeable {
  private static final int CACHE_MIB = 16;

  private final Path file = Files.createTempFile("hss-import", ".tables");
  private final MVStore store;
  private final Map<String, MVMap<Long, String[]>> tables = new TreeMap<>();
  private final Map<String, MVMap<String, Long>> indexes = new HashMap<>();
  private final Set<String> used = new HashSet<>();

  /** For each table, the columns that have had a value other than 0, and that nobody has read. */
  private final Map<String, Set<String>> unread = new HashMap<>();

  private final Map<String, Consumer<String>> onRead = new HashMap<>();

  public SqlTables() throws IOException {
    file.toFile().deleteOnExit();
    store =
        new MVStore.Builder()
            .fileName(file.toString())
            .encryptionKey(UUID.randomUUID().toString().toCharArray())
            .cacheSize(CACHE_MIB)
            .compress()
            .open();
  }

  public boolean has(String table) {
    return tables.containsKey(table);
  }

  /** In the order of the dump. */
  public Stream<SqlRow> all(String table) {
    used.add(table);
    return has(table)
        ? LongStream.range(0, rowsOf(table).sizeAsLong()).mapToObj(number -> row(table, number))
        : Stream.empty();
  }

  /**
   * The rows whose {@code column} has the value of a column of another row, in the order of the
   * dump.
   */
  public List<SqlRow> where(String table, String column, SqlRow other, String otherColumn) {
    return where(table, column, other.raw(otherColumn));
  }

  public List<SqlRow> where(String table, String column, String value) {
    used.add(table);
    List<SqlRow> rows = new ArrayList<>();
    if (has(table) && !value.isEmpty()) {
      Cursor<String, Long> cursor =
          index(table, column).cursor(indexKey(value, 0), indexKey(value, Long.MAX_VALUE), false);
      while (cursor.hasNext()) {
        cursor.next();
        rows.add(row(table, cursor.getValue()));
      }
    }
    return rows;
  }

  /** The row with the {@code id} that a column of another row has. */
  public Optional<SqlRow> referred(String table, SqlRow from, String column) {
    return where(table, "id", from, column).stream().findFirst();
  }

  /** The tables, and the columns of other tables, that have values which nobody has read. */
  public List<String> unused() {
    return tables.keySet().stream()
        .filter(table -> !unreadOf(table).isEmpty())
        .map(
            table ->
                (used.contains(table)
                        ? "the columns " + Checks.quote(String.join(", ", unreadOf(table))) + " of "
                        : "")
                    + "the table "
                    + Checks.quote(table))
        .toList();
  }

  @Override
  public void close() throws IOException {
    store.closeImmediately();
    Files.deleteIfExists(file);
  }

  void define(String table) {
    tables.computeIfAbsent(table, name -> store.openMap("table " + name));
  }

  /** A row is stored as its line, and then as pairs of a column and its value. */
  void add(String table, long line, Map<String, String> values) {
    values.forEach(
        (column, value) -> {
          if (!value.isEmpty() && !value.equals("0") && !column.equals("id")) {
            unreadOf(table).add(column);
          }
        });
    MVMap<Long, String[]> rows = rowsOf(table);
    rows.put(
        rows.sizeAsLong(),
        Stream.concat(
                Stream.of(Long.toString(line)),
                values.entrySet().stream()
                    .flatMap(cell -> Stream.of(cell.getKey(), cell.getValue())))
            .toArray(String[]::new));
  }

  private SqlRow row(String table, long number) {
    String[] stored = requireNonNull(rowsOf(table).get(number));
    Map<String, String> values = new HashMap<>();
    for (int i = 1; i < stored.length; i += 2) {
      values.put(stored[i], stored[i + 1]);
    }
    return new SqlRow(
        Long.parseLong(stored[0]),
        values,
        onRead.computeIfAbsent(table, name -> unreadOf(name)::remove));
  }

  private MVMap<String, Long> index(String table, String column) {
    return indexes.computeIfAbsent(
        "index " + table + " " + column,
        name -> {
          MVMap<String, Long> index = store.openMap(name);
          for (long number = 0; number < rowsOf(table).sizeAsLong(); number++) {
            index.put(indexKey(row(table, number).raw(column), number), number);
          }
          return index;
        });
  }

  private Set<String> unreadOf(String table) {
    return unread.computeIfAbsent(table, name -> new TreeSet<>());
  }

  private MVMap<Long, String[]> rowsOf(String table) {
    return requireNonNull(tables.get(table));
  }

  /** No value has a character beyond a byte. */
  private static String indexKey(String value, long number) {
    return value + '\uffff' + HexFormat.of().toHexDigits(number);
  }
}
