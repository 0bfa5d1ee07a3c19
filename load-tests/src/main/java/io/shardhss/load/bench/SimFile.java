package io.shardhss.load.bench;

import static io.shardhss.load.report.Plot.format;

import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.Program;
import io.shardhss.load.rig.Waiting;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;

/** A SIM vendor's file. Each row has an IMSI, a number, keys and a service profile. */
record SimFile(Path path, int rows) {
  /** The SIP URI that an import derives for the row with this number. */
  static final String USERS = "sip:1555#######@ims.test";

  /** Creates the service profile that the rows name. */
  static void prepare(Api api) {
    api.put("/v1/service-profiles/voice", "{\"filterCriteria\": []}");
  }

  static SimFile write(BenchCluster cluster, int first, int rows) {
    Path file = cluster.file("import.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("imsi,msisdn,k,opc,service_profile\n");
      for (int row = first; row < first + rows; row++) {
        out.write(format("00101%010d,%s,a%031x,b%031x,voice\n", row, msisdn(row), row, row));
      }
      return new SimFile(file, rows);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static String msisdn(int row) {
    return format("1555%07d", row);
  }

  /** Gives the rows a second of a whole command, from its start to its exit. */
  double time(String name, Function<Path, Program> command) {
    long start = System.nanoTime();
    Program importer = command.apply(path);
    Waiting.until(Duration.ofHours(2), () -> !importer.isRunning());
    double seconds = (System.nanoTime() - start) / 1e9;
    if (importer.awaitExit() != 0) {
      throw new IllegalStateException("The import has failed: " + importer.output());
    }
    System.out.println(format("%s: %,d rows in %.1f s.", name, rows, seconds));
    return rows / seconds;
  }
}
