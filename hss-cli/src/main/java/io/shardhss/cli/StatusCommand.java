package io.shardhss.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.core.model.async.ClockSkew;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Shows the cluster. */
@Command(
    name = "status",
    description = "Shows the members, their shards and peers, and the notification backlog.",
    footer = {
      "%nExits with 1 unless every member is up and reachable, every shard is served,",
      "the clocks agree, and the store answers.",
      "%nExamples:",
      "  hss status",
      "  hss status --url http://127.0.0.1:8081 --data-dir node2"
    })
final class StatusCommand implements Callable<Integer> {
  @Mixin private final ApiOptions api = new ApiOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    JsonNode cluster = api.connect().get("/v1/cluster");
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("MEMBER", "ORIGIN-HOST", "ROLE", "STATE", "SHARDS", "PEERS"));
    boolean well = true;
    for (JsonNode member : cluster.path("members")) {
      String state =
          member.path("reachable").asBoolean() ? member.path("state").asText() : "unreachable";
      well &= state.equals("up");
      List<String> peers = new ArrayList<>();
      member.path("peers").forEach(peer -> peers.add(peer.asText()));
      rows.add(
          List.of(
              member.path("address").asText(),
              member.path("originHost").asText("?"),
              member.path("role").asText(),
              state + (member.path("oldest").asBoolean() ? ", oldest" : ""),
              member.path("shards").asText("?"),
              String.join(" ", peers)));
    }
    print(rows);
    JsonNode backlog = cluster.path("notifications");
    boolean storeAnswers = backlog.hasNonNull("parked");
    Hss.OUT.printf(
        "%nNotifications: %d in flight, %s.%n",
        backlog.path("inFlight").asInt(),
        storeAnswers
            ? backlog.path("parked").asInt() + " parked"
            : "and Cassandra is out of reach");
    List<String> troubles =
        cluster.path("members").valueStream().flatMap(StatusCommand::troubles).toList();
    troubles.forEach(line -> Hss.OUT.println(Hss.printable(line)));
    return well && storeAnswers && troubles.isEmpty() ? 0 : 1;
  }

  private static Stream<String> troubles(JsonNode member) {
    String name = member.path("originHost").asText();
    int unserved = member.path("unservedShards").asInt();
    long skew = member.path("clockSkewMillis").asLong();
    return Stream.concat(
        unserved > 0
            ? Stream.of(name + " finds no node for " + unserved + " of the shards; see its log.")
            : Stream.empty(),
        skew > ClockSkew.MAX.toMillis()
            ? Stream.of("The clock of " + name + " is " + skew + " ms from another member's.")
            : Stream.empty());
  }

  private static void print(List<List<String>> rows) {
    String format =
        IntStream.range(0, rows.get(0).size())
            .mapToObj(
                column ->
                    "%-"
                        + rows.stream()
                            .mapToInt(row -> row.get(column).length())
                            .max()
                            .orElseThrow()
                        + "s")
            .collect(Collectors.joining("  "));
    rows.forEach(
        row -> Hss.OUT.println(Hss.printable(format.formatted(row.toArray()).stripTrailing())));
  }
}
