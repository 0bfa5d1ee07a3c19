package io.shardhss.load.drill;

import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.load.report.DrillReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs drills on this machine. */
@Command(
    name = "drill",
    description = "Starts a local cluster, breaks it under load, and checks what the clients saw.")
public final class DrillCommand implements Callable<Integer> {
  @Mixin private final RunOptions options = new RunOptions();

  @Parameters(paramLabel = "DRILL", description = "${COMPLETION-CANDIDATES}. Default: all.")
  private List<Drill> chosen = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "From which the drill random draws its faults. Default: 1.")
  private long seed = 1;

  @Override
  public Integer call() throws IOException {
    chosen.forEach(
        drill ->
            drill
                .objection()
                .ifPresent(
                    why -> {
                      throw new InvalidValueException(why);
                    }));
    DrillReport report = options.begin();
    for (Drill drill :
        chosen.isEmpty() ? List.of(Drill.values()) : chosen.stream().distinct().toList()) {
      Path folder = options.folder().resolve(drill.toString());
      Checks.require(
          !Files.exists(folder), folder + " is left from an earlier run; give another --report");
      if (drill.objection().isEmpty()) {
        report.add(drill.run(System.getProperty("hss.home") + "/bin/hss", folder, options, seed));
      } else {
        System.out.println(drill.objection().orElseThrow() + ", and is skipped.");
      }
    }
    return report.conclude();
  }
}
