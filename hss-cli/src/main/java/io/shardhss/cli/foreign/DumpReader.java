package io.shardhss.cli.foreign;

import io.shardhss.cli.foreign.ForeignReader.Entry;
import io.shardhss.cli.sql.SqlDump;
import io.shardhss.cli.sql.SqlTables;
import java.io.IOException;
import java.io.Reader;
import java.util.Collections;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An SQL dump. Its tables tell whose it is. It is read whole before the first subscriber is given.
 */
public final class DumpReader implements ForeignReader {
  private final SqlTables tables;
  private final FileFindings findings;
  private final Iterator<Stream<Entry>> parts;
  private Iterator<Entry> part = Collections.emptyIterator();

  private DumpReader(SqlTables tables, FileFindings findings) throws IOException {
    this.tables = tables;
    this.findings = findings;
    if (tables.has("impi") && tables.has("impu")) {
      parts = new FhossDump(tables, findings).parts().iterator();
    } else if (tables.has("auc") && tables.has("subscriber")) {
      parts = new PyhssDump(tables, findings).parts().iterator();
    } else if (tables.has("users") || tables.has(OaiDump.KEYS_OF_5G)) {
      parts = new OaiDump(tables, findings).parts().iterator();
    } else {
      throw new IOException(
          "The dump is not of FHoSS (tables impi and impu), PyHSS (auc and subscriber) or OAI"
              + " (users)");
    }
  }

  public static DumpReader of(Reader in, boolean wide, FileFindings findings) throws IOException {
    SqlTables tables = new SqlTables();
    try {
      SqlDump.load(in, wide, tables, findings::leaveOut);
      return new DumpReader(tables, findings);
    } catch (IOException | RuntimeException failure) {
      tables.close();
      throw failure;
    }
  }

  /** Joining the parts into one stream would make its iterator hold a whole part in memory. */
  @Override
  public Optional<Entry> next() {
    while (!part.hasNext() && parts.hasNext()) {
      part = parts.next().iterator();
    }
    if (part.hasNext()) {
      return Optional.of(part.next());
    }
    tables.unused().forEach(findings::leaveOut);
    return Optional.empty();
  }

  @Override
  public void close() throws IOException {
    tables.close();
  }
}
