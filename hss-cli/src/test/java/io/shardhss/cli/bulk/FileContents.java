package io.shardhss.cli.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.cli.foreign.FileFindings;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.http.json.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** All that a file gives. */
record FileContents(
    List<JsonNode> items,
    List<String> faults,
    List<String> notes,
    List<String> leftovers,
    ObjectNode definitions) {
  static FileContents of(String text) throws IOException {
    return of(text.getBytes(UTF_8));
  }

  static FileContents of(byte[] file) throws IOException {
    return of(file, ImportOptions.USUAL);
  }

  static FileContents of(byte[] file, ImportOptions options) throws IOException {
    FileContents contents =
        new FileContents(
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            Json.object());
    FileFindings findings = new FileFindings(() -> new HostName("ims.test"));
    try (RowSource source =
        RowSource.of(
            new ByteArrayInputStream(file),
            new Reading(options, new Notices(contents.notes::add), findings))) {
      for (Optional<SourceRow> item = source.next(); item.isPresent(); item = source.next()) {
        if (item.get() instanceof SourceRow.Sound sound) {
          contents.items.add(sound.json());
        } else {
          contents.faults.add(((SourceRow.Faulty) item.get()).complaint());
        }
      }
    }
    contents.leftovers.addAll(findings.leftovers());
    findings.addDefinitionsTo(contents.definitions, true);
    return contents;
  }

  List<String> column(String header) {
    return items.stream().map(item -> item.path("row").path(header).asText()).toList();
  }
}
