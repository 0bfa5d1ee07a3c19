package io.shardhss.load.report;

import io.shardhss.load.history.OperationHistory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A folder with {@code report.html} and each run's history. It is whole after every run. */
public final class DrillReport {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><meta charset="utf-8"><title>%1$s</title>
      <style>
        body { font: 15px/1.5 system-ui, sans-serif; max-width: 62em; margin: 2em auto; padding: 0 1em }
        p { margin: .3em 0 } ol { columns: 3; font-size: 13px } th, td { text-align: left; padding: .2em 1em .2em 0 }
      .passed { color: #00704f } .failed { color: #b3261e }
      </style>
      <h1>%1$s</h1>
      """;

  private final Path folder;
  private final StringBuilder page = new StringBuilder(head("ShardHSS drills"));
  private boolean passed = true;

  public DrillReport(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
  }

  public void add(DrillRun run) throws IOException {
    String verdict = run.passed() ? "passed" : "failed";
    passed &= run.passed();
    System.out.println(run.name() + " " + verdict + ".");
    run.summary().forEach(line -> System.out.println("  " + line));
    page.append(
        "<h2>%s <span class='%2$s'>%2$s</span></h2>".formatted(escaped(run.name()), verdict));
    Stream.concat(Stream.of(run.description()), run.summary().stream())
        .forEach(line -> page.append(paragraph(line)));
    page.append(Timeline.of(run.history()));
    OperationHistory.write(run.history(), folder.resolve(run.name() + ".jsonl"));
    Files.writeString(folder.resolve("report.html"), page);
  }

  /** Says where the report is, and gives the exit status. */
  public int conclude() {
    System.out.println("The report is " + folder.resolve("report.html") + ".");
    return passed ? 0 : 1;
  }

  static String head(String title) {
    return HEAD.replace("%1$s", title);
  }

  static String paragraph(String text) {
    return "<p>" + escaped(text) + "</p>\n";
  }

  static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
