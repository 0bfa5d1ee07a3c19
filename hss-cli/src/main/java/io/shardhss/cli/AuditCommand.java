package io.shardhss.cli;

import io.shardhss.cli.client.ApiClient;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Shows the audit trail. */
@Command(
    name = "audit",
    description =
        "Shows who changed the settings and the users, and who asked for backups, erasures and key"
            + " rotations, the newest first.",
    footer = {
      "%nExamples:",
      "  hss audit",
      "  hss audit --kind peer --diff",
      "  hss audit --author user:ann"
    })
final class AuditCommand implements Callable<Integer> {
  @Mixin private final ApiOptions api = new ApiOptions();
  @Mixin private final HistoryDisplay display = new HistoryDisplay();

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description = "Only these, such as peer, user or backup.")
  private String kind = "";

  @Option(names = "--author", paramLabel = "AUTHOR", description = "Only those of this author.")
  private String author = "";

  @Override
  public Integer call() throws IOException, InterruptedException {
    display.check();
    display.list(
        api.connect(),
        "/v1/audit?kind=" + ApiClient.encode(kind) + "&author=" + ApiClient.encode(author));
    return 0;
  }
}
