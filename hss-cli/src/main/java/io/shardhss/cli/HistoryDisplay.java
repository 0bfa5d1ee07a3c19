package io.shardhss.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.cli.client.ApiClient;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.procedure.history.History;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options for printing a history, and the printing. */
final class HistoryDisplay {
  @Option(names = "--limit", paramLabel = "N", description = "How many changes. Default: 20.")
  private int limit = 20;

  @Option(names = "--diff", description = "Shows the values that each change has changed.")
  private boolean diff;

  @Option(names = "--json", description = "Prints each change as a line of JSON.")
  private boolean json;

  void check() {
    Checks.require(limit > 0, "--limit must be 1 or more");
  }

  /** {@code query} is a path with at least one parameter. */
  void list(ApiClient client, String query) throws IOException, InterruptedException {
    int left = limit;
    for (String after = ""; after != null && left > 0; ) {
      JsonNode page =
          client.get(query + "&limit=" + Math.min(left, History.MAX_PAGE) + "&after=" + after);
      page.path("items").forEach(this::print);
      left -= page.path("items").size();
      after = page.path("next").asText(null);
    }
  }

  private void print(JsonNode line) {
    String summary =
        line.path("summary").asText()
            + changedFields(line)
            + (line.has("claimed") ? "  (the author's name is not checked)" : "");
    Stream<String> lines =
        json
            ? Stream.of(line.toString())
            : Stream.concat(
                Stream.of(
                    "%-30s  %-20s  %s"
                        .formatted(
                            line.path("at").asText(), line.path("author").asText(), summary)),
                diff
                    ? Differences.between(line.path("before"), line.path("after"))
                        .map(one -> "    " + one)
                    : Stream.empty());
    lines.forEach(text -> Hss.OUT.println(Hss.printable(text).replace('\n', ' ')));
  }

  /**
   * The top-level fields that differ, such as {@code [suspended]}. The summary of a change to a
   * subscriber names none.
   */
  private static String changedFields(JsonNode line) {
    JsonNode before = line.path("before");
    JsonNode after = line.path("after");
    if (!line.path("kind").asText().equals("subscriber")
        || !before.isObject()
        || !after.isObject()
        || before.equals(after)) {
      return "";
    }
    return Stream.concat(before.propertyStream(), after.propertyStream())
        .map(Map.Entry::getKey)
        .distinct()
        .filter(name -> !before.path(name).equals(after.path(name)))
        .collect(Collectors.joining(", ", " [", "]"));
  }
}
