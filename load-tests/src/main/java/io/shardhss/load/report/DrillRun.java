package io.shardhss.load.report;

import io.shardhss.load.history.Checker;
import io.shardhss.load.history.Figures;
import io.shardhss.load.history.Finding;
import io.shardhss.load.history.HistoryEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One checked run of the workload.
 *
 * @param surprises what the cluster did that it should not have, such as losing a healthy node
 */
public record DrillRun(
    String name,
    String description,
    List<HistoryEvent> history,
    Figures figures,
    List<Finding> findings,
    List<String> surprises) {
  private static final int EXAMPLES = 10;

  public static DrillRun check(
      String name, String description, List<HistoryEvent> history, List<String> surprises) {
    return new DrillRun(
        name, description, history, Figures.of(history), Checker.check(history), surprises);
  }

  public boolean passed() {
    return findings.isEmpty() && surprises.isEmpty();
  }

  /** The verdict and the figures, a sentence to a line. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>();
    lines.add(
        Stream.of(Finding.Fault.values())
            .map(
                fault ->
                    findings.stream().filter(finding -> finding.fault() == fault).count()
                        + " "
                        + fault.label())
            .collect(Collectors.joining(", ", "", ".")));
    lines.add(
        String.format(
            Locale.ROOT,
            "%,d updates, %,d reads, %,d notifications, %,d vectors, %,d subscribers changed, %,d"
                + " retransmissions.",
            figures.updates(),
            figures.reads(),
            figures.notifications(),
            figures.vectors(),
            figures.provisionings(),
            figures.retries()));
    lines.add(
        String.format(
            Locale.ROOT,
            "The longest that a user went unserved was %.1f s; %d of %d users waited %d s or more.",
            figures.longestGap().toMillis() / 1000.0,
            figures.disturbed(),
            figures.users(),
            Figures.DISTURBANCE.toSeconds()));
    lines.addAll(surprises);
    findings.stream()
        .limit(EXAMPLES)
        .forEach(finding -> lines.add(finding.fault() + ": " + finding.evidence()));
    return lines;
  }
}
