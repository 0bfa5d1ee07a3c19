package io.shardhss.load.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FeedCheckTest {
  private static final List<HistoryEvent> HISTORY =
      List.of(
          new HistoryEvent.Read(0, 1, "sip:a", 2, "v", true),
          new HistoryEvent.Provisioning(new HistoryEvent.Read(0, 1, "a", 0, "v", true)));

  @Test
  void repeatsAreNoFault() {
    assertThat(faults(1, 0, 1, 0, 1, 2)).isEmpty();
  }

  @Test
  void aChangeThatIsMissingMadeUpOrOutOfOrderIsOne() {
    assertThat(
            List.of(
                faults(1, 0, 2),
                faults(1, 0, 1),
                faults(1, 0, 1, 2, 3),
                faults(1, 0, 2, 1),
                faults(0, 0, 1, 2),
                faults(2, 0, 1, 2)))
        .allSatisfy(faults -> assertThat(faults).hasSize(1));
  }

  private static List<String> faults(int subscriberChanges, int... numbers) {
    return new FeedCheck(
            Stream.<JsonNode>concat(
                    IntStream.range(0, subscriberChanges)
                        .mapToObj(n -> item("s" + n, "subscriber")),
                    IntStream.of(numbers)
                        .mapToObj(
                            n ->
                                item("d" + n, "repository-data")
                                    .put("identity", "sip:a")
                                    .put("sequenceNumber", n)))
                .toList())
        .faults(HISTORY);
  }

  private static ObjectNode item(String id, String kind) {
    return new ObjectMapper()
        .createObjectNode()
        .put("id", id)
        .put("kind", kind)
        .put("subscriber", "a");
  }
}
