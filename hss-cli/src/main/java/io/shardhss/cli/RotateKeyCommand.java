package io.shardhss.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Changes the master key. */
@Command(
    name = "rotate-key",
    description = "Wraps all keys under the next-master-key, which every node must have.",
    footer = {
      "%nIt can be run again. Keep the old key for as long as the backups made under it.",
      "%nExamples:",
      "  hss rotate-key --url http://127.0.0.1:8081"
    })
final class RotateKeyCommand implements Callable<Integer> {
  @Mixin private final ApiOptions api = new ApiOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    JsonNode last = MissingNode.getInstance();
    long keys = 0;
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(
                api.connect().download("POST", "/v1/master-key/rotation"), UTF_8))) {
      ObjectMapper mapper = new ObjectMapper();
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        last = mapper.readTree(line);
        keys = last.path("keys").asLong(keys);
      }
    }
    if (!last.path("done").asBoolean()) {
      throw new IOException(
          "The rotation stopped after "
              + keys
              + " keys, since "
              + last.path("problem").asText("the node gave up")
              + "; run it again");
    }
    Hss.OUT.println(
        "Wrapped the keys of "
            + keys
            + " subscribers anew. Make the next-master-key the master-key of every node.");
    return 0;
  }
}
