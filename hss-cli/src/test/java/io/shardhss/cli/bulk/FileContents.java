package io.shardhss.cli.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** All that a file gives. */
record FileContents(List<JsonNode> items, List<String> faults, List<String> notes) {
  static FileContents of(String text) throws IOException {
    return of(text.getBytes(UTF_8));
  }

  static FileContents of(byte[] file) throws IOException {
    FileContents reading =
        new FileContents(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    RowSource source =
        RowSource.of(new ByteArrayInputStream(file), new Notices(reading.notes::add));
    for (Optional<SourceRow> item = source.next(); item.isPresent(); item = source.next()) {
      if (item.get() instanceof SourceRow.Sound sound) {
        reading.items.add(sound.json());
      } else {
        reading.faults.add(((SourceRow.Faulty) item.get()).complaint());
      }
    }
    return reading;
  }

  List<String> column(String header) {
    return items.stream().map(item -> item.path("row").path(header).asText()).toList();
  }
}
