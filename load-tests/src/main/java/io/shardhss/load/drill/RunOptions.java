package io.shardhss.load.drill;

import io.shardhss.core.model.value.Checks;
import io.shardhss.load.report.DrillReport;
import io.shardhss.load.report.LoadReport;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import picocli.CommandLine.Option;

/** What drill and observe share. */
final class RunOptions {
  /** The history is kept in memory, at about five events a second for each user. */
  private static final int MAX_USER_MINUTES = 30_000;

  @Option(
      names = "--users",
      paramLabel = "N",
      description = "Each makes three requests a second. Default: 50.")
  private int users = 50;

  @Option(
      names = "--minutes",
      paramLabel = "N",
      description = "The length of the drills steady and random, and of observe. Default: 10.")
  private int minutes = 10;

  @Option(
      names = "--report",
      paramLabel = "DIR",
      description =
          "For the report, the histories and the logs. Default: a new folder in ./drills.")
  private Path folder = LoadReport.freshFolder("drills");

  int users() {
    return users;
  }

  Duration length() {
    return Duration.ofMinutes(minutes);
  }

  Path folder() {
    return folder;
  }

  DrillReport begin() throws IOException {
    Checks.require(users >= 20 && users <= 3000, "--users must lie between 20 and 3000");
    Checks.require(minutes >= 1 && minutes <= 600, "--minutes must lie between 1 and 600");
    Checks.require(
        users * minutes <= MAX_USER_MINUTES,
        "--users times --minutes may be at most " + MAX_USER_MINUTES);
    return new DrillReport(folder);
  }
}
