package io.shardhss.cli;

import io.shardhss.cli.client.ApiClient;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Erases a subscriber. */
@Command(
    name = "erase",
    description = "Deletes a subscriber with all its history. It cannot be undone.",
    footer = {"%nExamples:", "  hss erase alice"})
final class EraseCommand implements Callable<Integer> {
  @Mixin private final ApiOptions api = new ApiOptions();

  @Parameters(
      paramLabel = "ID",
      description = "The id of a subscriber, which may have been deleted.")
  private String id = "";

  @Option(names = "--force", description = "Does not wait until an absent watcher has been told.")
  private boolean force;

  @Override
  public Integer call() throws IOException, InterruptedException {
    api.connect()
        .require("POST", "/v1/subscribers/" + ApiClient.encode(id) + "/erase?force=" + force, "");
    Hss.OUT.println(Hss.printable("Erased " + id + "."));
    return 0;
  }
}
