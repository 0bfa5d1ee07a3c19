package io.shardhss.load.history;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares what a webhook has received with what the clients have read last. Repeats are allowed.
 */
public final class FeedCheck {
  private final Map<String, JsonNode> firstArrivals = new LinkedHashMap<>();

  public FeedCheck(List<JsonNode> items) {
    items.forEach(item -> firstArrivals.putIfAbsent(item.get("id").asText(), item));
  }

  public int distinctItems() {
    return firstArrivals.size();
  }

  /** A sentence for each item or subscriber whose changes are missing, made up or out of order. */
  public List<String> faults(List<HistoryEvent> history) {
    Map<String, List<Integer>> numbers =
        only("repository-data")
            .collect(
                Collectors.groupingBy(
                    item -> item.get("identity").asText(),
                    Collectors.mapping(
                        item -> item.get("sequenceNumber").asInt(), Collectors.toList())));
    Map<String, Long> versions =
        only("subscriber")
            .collect(
                Collectors.groupingBy(
                    item -> item.get("subscriber").asText(), Collectors.counting()));
    List<String> faults = new ArrayList<>();
    lastReads(history)
        .forEach(
            read -> {
              List<Integer> got = numbers.getOrDefault(read.user(), List.of());
              if (!got.equals(IntStream.rangeClosed(0, read.sequence()).boxed().toList())) {
                faults.add(
                    "The webhook should have got the numbers 0 to %d of %s, and got %s."
                        .formatted(read.sequence(), read.user(), got));
              }
            });
    lastReads(
            OperationHistory.only(HistoryEvent.Provisioning.class, history)
                .map(HistoryEvent.Provisioning::step)
                .toList())
        .forEach(
            read -> {
              long got = versions.getOrDefault(read.user(), 0L);
              if (got != read.sequence() + 1) {
                faults.add(
                    "The webhook should have got %d changes of subscriber %s, and got %d."
                        .formatted(read.sequence() + 1, read.user(), got));
              }
            });
    return faults;
  }

  private Stream<JsonNode> only(String kind) {
    return firstArrivals.values().stream().filter(item -> item.get("kind").asText().equals(kind));
  }

  private static Stream<HistoryEvent.Read> lastReads(List<HistoryEvent> history) {
    return OperationHistory.only(HistoryEvent.Read.class, history).filter(HistoryEvent.Read::last);
  }
}
