package io.shardhss.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.http.json.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sends Reset on S6a. */
@Command(
    name = "reset",
    description =
        "Has MMEs register their users again, each at its next radio contact. No data is deleted.",
    footer = {"%nExamples:", "  hss reset", "  hss reset mme1.epc.test --imsi-prefix 0010112"})
final class ResetCommand implements Callable<Integer> {
  @Mixin private final ApiOptions api = new ApiOptions();

  @Parameters(paramLabel = "MME", description = "The Origin-Host of a peer. Default: all MMEs.")
  private List<String> peers = new ArrayList<>();

  @Option(
      names = "--imsi-prefix",
      paramLabel = "DIGITS",
      description = "Only the users whose IMSI begins like this. It may be repeated.")
  private List<String> prefixes = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    ObjectNode body = Json.object();
    peers.forEach(body.putArray("peers")::add);
    prefixes.forEach(body.putArray("imsiPrefixes")::add);
    List<String> owed =
        api.connect()
            .require("POST", "/v1/s6a/reset", body.toString())
            .path("peers")
            .valueStream()
            .map(JsonNode::asText)
            .toList();
    Hss.OUT.println(
        owed.isEmpty()
            ? "There is no peer with the role mme."
            : Hss.printable(
                "A reset is on its way to "
                    + String.join(", ", owed)
                    + ". One that is away gets it when it connects."));
    return 0;
  }
}
