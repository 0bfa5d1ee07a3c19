package io.shardhss.cluster.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.shardhss.cluster.entity.EntityKind;
import io.shardhss.cluster.journal.JournalEntry;
import io.shardhss.cluster.journal.Replayed;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.eventsourcing.State;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

/**
 * Old logs keep their meaning. Release 8fb5089 wrote the logs in {@code frozen-logs.gz}, under a
 * seeded random workload on all interfaces, with the state that it had after every fourth entry.
 * Never change that file.
 *
 * <p>It is a sequence of rows: a persistence id and a manifest as by {@code writeUTF}, a length,
 * and that many bytes.
 */
class FrozenLogsTest {
  private final ObjectMapper mapper = Formats.mapper();
  private final Map<String, State<?>> states = new HashMap<>();

  @Test
  void eachLogLeadsToTheStatesThatItHadWhenItWasWritten() throws IOException {
    Set<String> compared = new HashSet<>();
    try (DataInputStream rows =
        new DataInputStream(
            new BufferedInputStream(
                new GZIPInputStream(getClass().getResourceAsStream("frozen-logs.gz"))))) {
      while (hasMore(rows)) {
        String log = rows.readUTF();
        String manifest = rows.readUTF();
        byte[] bytes = rows.readNBytes(rows.readInt());
        if (manifest.equals("entry.v1")) {
          mapper.readValue(bytes, JournalEntry.class).events().forEach(event -> apply(log, event));
        } else {
          Replayed<?> frozen = mapper.readValue(bytes, Replayed.class);
          assertThat(states.get(log))
              .as("%s at %s", log, frozen.position())
              .isEqualTo(frozen.state());
          compared.add(log);
        }
      }
    }
    assertThat(compared).isEqualTo(states.keySet());
    assertThat(compared.stream().map(EntityKind::of).distinct()).hasSameSizeAs(EntityKind.ALL);
  }

  private void apply(String log, Stamped event) {
    states.put(log, (State<?>) states.getOrDefault(log, EntityKind.of(log).empty()).apply(event));
  }

  private static boolean hasMore(InputStream rows) throws IOException {
    rows.mark(1);
    boolean more = rows.read() >= 0;
    rows.reset();
    return more;
  }
}
