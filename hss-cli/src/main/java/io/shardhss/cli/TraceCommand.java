package io.shardhss.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.cli.client.ApiClient;
import io.shardhss.core.model.value.Checks;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Follows a user, or lists the recent refusals. */
@Command(
    name = "trace",
    description =
        "Follows a user's requests and notifications on all nodes, until Ctrl-C. Each refusal has"
            + " the step that refused it.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  hss trace sip:alice@ims.test",
      "  hss trace 15550100 --json --count 1",
      "  hss trace --refusals --count 20"
    })
final class TraceCommand implements Callable<Integer> {
  private static final Duration POLL_EVERY = Duration.ofMillis(500);
  private static final int USUAL_REFUSALS = 100;
  private static final int MAX_REFUSALS = 1000;

  @Mixin private final ApiOptions api = new ApiOptions();

  @Parameters(
      arity = "0..1",
      paramLabel = "IDENTITY",
      description = "A URI, an MSISDN, an IMSI or a private identity. It need not be provisioned.")
  private @Nullable String identity;

  @Option(
      names = "--refusals",
      description = "Lists the recent refusals and turned-away peers instead, the newest last.")
  private boolean refusals;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "Ends after N entries. Default: never, or 100 with --refusals.")
  private @Nullable Integer count;

  @Option(names = "--json", description = "Prints one JSON object a line.")
  private boolean json;

  private List<String> silent = List.of();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Checks.require(refusals == (identity == null), "Give either an identity or --refusals");
    Checks.require(count == null || count >= 1, "--count must be 1 or more");
    if (identity == null) {
      list(count == null ? USUAL_REFUSALS : count);
    } else {
      Checks.require(!identity.isBlank(), "The identity is empty");
      follow(identity, count == null ? Long.MAX_VALUE : count);
    }
    return 0;
  }

  private void list(int limit) throws IOException, InterruptedException {
    Checks.require(limit <= MAX_REFUSALS, "--count may be " + MAX_REFUSALS + " at most here");
    JsonNode answer = api.connect().get("/v1/refusals?limit=" + limit);
    JsonNode items = answer.path("items");
    for (int i = items.size() - 1; i >= 0; i--) {
      print(items.get(i));
    }
    if (items.isEmpty()) {
      Hss.complain("No refusal is on record");
    }
    noteSilence(answer);
  }

  private void follow(String user, long wanted) throws IOException, InterruptedException {
    ApiClient node = api.connect();
    String path = "/v1/trace/" + ApiClient.encode(user);
    JsonNode news = node.get(path);
    Hss.complain("Tracing " + user);
    long left = wanted;
    // A reader that has closed the pipe, as head does, ends the trace.
    while (left > 0 && !Hss.OUT.checkError()) {
      Thread.sleep(POLL_EVERY.toMillis());
      news = node.get(path + "?after=" + ApiClient.encode(news.path("next").asText()));
      noteSilence(news);
      if (news.path("interrupted").asBoolean()) {
        Hss.complain("A node's part of the trace has ended, so entries may be missing");
      }
      if (news.path("missed").asLong() > 0) {
        Hss.complain(news.path("missed").asLong() + " entries came too fast, and are missing");
      }
      for (JsonNode entry : news.path("items")) {
        if (left-- > 0) {
          print(entry);
        }
      }
    }
  }

  private void noteSilence(JsonNode answer) {
    List<String> now = new ArrayList<>();
    answer.path("silent").forEach(node -> now.add(node.asText()));
    if (!now.equals(silent)) {
      Hss.complain(
          now.isEmpty() ? "All nodes answer again" : "No answer from " + String.join(", ", now));
    }
    silent = now;
  }

  private void print(JsonNode entry) {
    Hss.OUT.println(Hss.printable(json ? entry.toString() : TraceDisplay.of(entry)));
  }
}
