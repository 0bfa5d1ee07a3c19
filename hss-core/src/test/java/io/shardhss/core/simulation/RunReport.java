package io.shardhss.core.simulation;

import io.shardhss.core.model.async.UnavailableException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What has happened in one run, and which promises were broken. */
final class RunReport {
  private final List<Line> lines = new ArrayList<>();
  private final List<String> violations = new ArrayList<>();
  private final Map<String, Integer> counts = new TreeMap<>();
  private final LongSupplier nanos;

  /** The words are formatted only if somebody reads them. */
  private record Line(long nanos, Object[] words) {
    /** Leaves out the components that are absent or empty, and the time, which the line has. */
    private static String brief(Object word) {
      return String.valueOf(word)
          .replaceAll("\\w+=(null|false|\\[]|\\{}|\\d{4}-[\\w:.-]+Z)(, |(?=]))", "")
          .replace(", ]", "]");
    }

    @Override
    public String toString() {
      return "%10.6f %s"
          .formatted(
              nanos / 1e9, Stream.of(words).map(Line::brief).collect(Collectors.joining(" ")));
    }
  }

  RunReport(LongSupplier nanos) {
    this.nanos = nanos;
  }

  void log(Object... words) {
    lines.add(new Line(nanos.getAsLong(), words));
  }

  /** Grows with each line, and so orders what happens at one virtual instant. */
  int position() {
    return lines.size();
  }

  void count(String what) {
    counts.merge(what, 1, Integer::sum);
  }

  void require(boolean kept, String promise, Object... evidence) {
    if (!kept) {
      String violation = promise + ": " + Arrays.toString(evidence);
      violations.add(violation);
      log("BROKEN", violation);
    }
  }

  /** A call may fail because something is out of reach. Any other failure is a bug. */
  void requireExpected(Throwable failure) {
    if (failure != null && UnavailableException.behind(failure).isEmpty()) {
      Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
      require(false, "nothing throws", cause, Stream.of(cause.getStackTrace()).limit(8).toList());
    }
  }

  List<String> violations() {
    return violations;
  }

  Map<String, Integer> counts() {
    return counts;
  }

  /** The virtual time of each line, which two runs of one seed share. */
  List<Long> timeline() {
    return lines.stream().map(Line::nanos).toList();
  }

  String trace() {
    return lines.stream().map(Line::toString).collect(Collectors.joining("\n"));
  }
}
