package io.shardhss.cli;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.cli.client.ApiClient;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.http.json.Json;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows a subscriber's past, and brings parts of it back. */
@Command(
    name = "history",
    description =
        "Shows who changed what in a subscriber and its repository data, the newest first.",
    footer = {
      "%nExamples:",
      "  hss history alice",
      "  hss history tel:+15550100 --service forwarding --diff",
      "  hss history alice --at 2030-01-31T12:00:00Z",
      "  hss history alice --at 2030-01-31T12:00:00Z --service forwarding --restore"
    })
final class HistoryCommand implements Callable<Integer> {
  @Mixin private final ApiOptions api = new ApiOptions();

  @Parameters(paramLabel = "SUBSCRIBER", description = "Its id, or any identity that it has now.")
  private String who = "";

  @Option(names = "--service", paramLabel = "NAME", description = "Only this Service-Indication.")
  private @Nullable String service;

  @Mixin private final HistoryDisplay display = new HistoryDisplay();

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description = "Prints the data as it was then, as JSON.")
  private @Nullable String at;

  @Option(
      names = "--restore",
      description =
          "With --at: stores the subscriber as it was, or with --service that item, as a new"
              + " update.")
  private boolean restore;

  @Override
  public Integer call() throws IOException, InterruptedException {
    display.check();
    Checks.require(at != null || !restore, "--restore needs --at");
    Instant time = at == null ? null : Json.time("--at", at);
    ApiClient client = api.connect();
    String path = "/v1/subscribers/" + ApiClient.encode(subscriber(client));
    if (time == null) {
      display.list(
          client,
          path + "/history?serviceIndication=" + ApiClient.encode(requireNonNullElse(service, "")));
    } else if (restore) {
      restore(client, path, time);
    } else {
      JsonNode then = client.get(path + "/history/" + time);
      Hss.OUT.println(
          Hss.printable(
              (service == null ? then : new ObjectMapper().valueToTree(items(then)))
                  .toPrettyString()));
    }
    return 0;
  }

  /** An id wins over an identity, even that of a deleted subscriber. */
  private String subscriber(ApiClient client) throws IOException, InterruptedException {
    if (client
        .send("GET", "/v1/subscribers/" + ApiClient.encode(who) + "/history?limit=1", "")
        .isSuccess()) {
      return who;
    }
    List<String> found =
        client.get("/v1/search?q=" + ApiClient.encode(who)).findValuesAsText("subscriber").stream()
            .distinct()
            .toList();
    if (found.isEmpty()) {
      return who;
    }
    Checks.require(
        found.size() == 1,
        who + " names several subscribers; give one of " + String.join(", ", found));
    return found.get(0);
  }

  private void restore(ApiClient client, String path, Instant time)
      throws IOException, InterruptedException {
    ObjectNode body = Json.object().put("at", time.toString());
    if (service != null) {
      List<JsonNode> items = items(client.get(path + "/history/" + time));
      if (items.isEmpty()) {
        throw new IOException(who + " had no repository data under " + service + " at " + time);
      }
      boolean named = who.matches("(?i)(sips?|tel):.*");
      if (items.size() > 1 && !named) {
        throw new InvalidValueException(
            "Several identities had data under "
                + service
                + "; name one, such as "
                + items.get(0).at("/identities/0").asText());
      }
      body.put("serviceIndication", service)
          .put("identity", named ? who : items.get(0).at("/identities/0").asText());
    }
    client.require("POST", path + "/restore", body.toString());
    Hss.OUT.println(
        Hss.printable(
            "Restored "
                + (service == null ? "" : service + " of ")
                + who
                + " as of "
                + time
                + "."));
  }

  private List<JsonNode> items(JsonNode moment) {
    return moment
        .path("repositoryData")
        .valueStream()
        .filter(item -> item.path("serviceIndication").asText().equals(service))
        .toList();
  }
}
