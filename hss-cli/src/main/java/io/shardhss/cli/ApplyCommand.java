package io.shardhss.cli;

import io.shardhss.cli.client.ApiClient;
import io.shardhss.cli.settings.SettingsFile;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.server.config.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Makes the settings match a file. */
@Command(
    name = "apply",
    description = "Stores the servers, peers, service profiles and APNs of a YAML or JSON file.",
    footer = {
      "%nThe whole file is checked first. It is safe to apply a file again.",
      "%nExamples:",
      "  hss export --settings > settings.yaml",
      "  hss apply --dry-run --prune settings.yaml",
      "  hss apply settings.yaml"
    })
final class ApplyCommand implements Callable<Integer> {
  private static final int MAX_BYTES = 3 << 20;

  @Mixin private final ApiOptions api = new ApiOptions();

  @Parameters(paramLabel = "FILE", description = "The file, or - for standard input.")
  private Path file = Path.of("-");

  @Option(names = "--dry-run", description = "Changes nothing, and says what would happen.")
  private boolean dryRun;

  @Option(names = "--prune", description = "Deletes what the file's sections do not list.")
  private boolean prune;

  @Override
  public Integer call() throws IOException, InterruptedException {
    SettingsFile wanted;
    try {
      wanted = new SettingsFile(TextFiles.read(file, MAX_BYTES));
    } catch (InvalidValueException wrong) {
      throw new IOException(wrong.getMessage() + ". Nothing was changed", wrong);
    }
    ApiClient node = api.connect();
    List<SettingsFile.Step> steps = wanted.steps(node, prune);
    int refused = 0;
    for (SettingsFile.Step step : steps) {
      ApiClient.Answer answer =
          dryRun
              ? null
              : node.send(step.body().isEmpty() ? "DELETE" : "PUT", step.path(), step.body());
      if (answer == null || answer.isSuccess()) {
        Hss.say(step.verb() + " " + step.name());
      } else {
        refused++;
        Hss.complain("Cannot " + step.verb() + " " + step.name() + ": " + answer.detail());
      }
    }
    Hss.OUT.println(
        dryRun
            ? "Dry run, nothing was changed: " + steps.size() + " to change."
            : (steps.size() - refused) + " changed, " + refused + " refused.");
    return refused == 0 ? 0 : 1;
  }
}
