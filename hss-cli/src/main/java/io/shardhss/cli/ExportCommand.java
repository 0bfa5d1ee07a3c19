package io.shardhss.cli;

import io.shardhss.cli.bulk.Exporter;
import io.shardhss.cli.bulk.RetryingClient;
import io.shardhss.cli.bulk.WholeFile;
import io.shardhss.cli.settings.SettingsFile;
import io.shardhss.core.model.value.Checks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes all subscribers to a file. */
@Command(
    name = "export",
    description = "Writes all subscribers as JSON Lines or CSV, without keys and passwords.",
    footer = {
      "",
      "A subscriber that CSV cannot express is named and left out; the exit status",
      "is then 1. JSON Lines holds every subscriber.",
      "",
      "Examples:",
      "  hss export > subscribers.jsonl",
      "  hss export --format csv --output subscribers.csv",
      "  hss export --settings --output settings.yaml"
    })
final class ExportCommand implements Callable<Integer> {
  @Mixin private final ApiOptions api = new ApiOptions();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "${COMPLETION-CANDIDATES}. Default: jsonl, or csv for a FILE named *.csv.")
  private Exporter.@Nullable Format format;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "It appears only once it is whole. Default: standard output.")
  private Path output = Path.of("-");

  @Option(
      names = "--settings",
      description =
          "Writes what hss apply reads instead: in YAML, or in JSON for a FILE named *.json.")
  private boolean settings;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Checks.require(!settings || format == null, "--format does not go with --settings");
    return settings ? exportSettings() : exportSubscribers();
  }

  private int exportSettings() throws IOException, InterruptedException {
    try (WholeFile file = WholeFile.at(output)) {
      file.writer()
          .write(SettingsFile.export(api.connect(), output.toString().matches("(?i).*\\.json")));
      file.finish();
    }
    return 0;
  }

  private int exportSubscribers() throws IOException, InterruptedException {
    RetryingClient node = new RetryingClient(api.connect());
    boolean onScreen = output.toString().equals("-") && ProgressBar.isTerminal(1);
    Exporter.Count count;
    try (WholeFile file = WholeFile.at(output);
        ProgressBar bar = new ProgressBar(!onScreen, OptionalDouble::empty)) {
      count = new Exporter(node, format(), bar).run(file.writer());
      file.finish();
    }
    Hss.complain(
        count.written()
            + " exported"
            + (count.omitted() == 0
                ? ""
                : ", " + count.omitted() + " left out, which --format jsonl would hold")
            + ". Keys, passwords and repository data are never exported");
    return count.omitted() == 0 ? 0 : 1;
  }

  private Exporter.Format format() {
    if (format != null) {
      return format;
    }
    return output.toString().matches("(?i).*\\.csv") ? Exporter.Format.CSV : Exporter.Format.JSONL;
  }
}
