package io.shardhss.load.history;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** Records events from any thread. */
public final class OperationHistory {
  private final long start = System.nanoTime();
  private final Queue<HistoryEvent> events = new ConcurrentLinkedQueue<>();

  public long now() {
    return (System.nanoTime() - start) / 1000;
  }

  public void add(HistoryEvent event) {
    events.add(event);
  }

  public List<HistoryEvent> events() {
    return List.copyOf(events);
  }

  public static <T> Stream<T> only(Class<T> kind, List<HistoryEvent> events) {
    return events.stream().filter(kind::isInstance).map(kind::cast);
  }

  /** As JSON Lines. */
  public static void write(List<HistoryEvent> events, Path file) throws IOException {
    ObjectMapper json = new ObjectMapper();
    try (Writer out = Files.newBufferedWriter(file)) {
      for (HistoryEvent event : events) {
        ObjectNode line =
            json.createObjectNode()
                .put("event", event.getClass().getSimpleName().toLowerCase(Locale.ROOT));
        out.append(line.setAll(json.<ObjectNode>valueToTree(event)).toString()).append('\n');
      }
    }
  }
}
