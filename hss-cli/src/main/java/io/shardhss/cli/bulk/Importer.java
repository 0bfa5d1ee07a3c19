package io.shardhss.cli.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.cli.foreign.FileFindings;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.http.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Sends a file to a node, one batch after another. The node keeps the order within a batch, so the
 * result is that of taking the rows in the file's order.
 */
public final class Importer {
  private static final int BATCH_ITEMS = 1000;

  /** A longer line makes a batch of its own. */
  private static final int BATCH_BYTES = 1 << 20;

  private final RetryingClient node;
  private final ImportOptions options;
  private final FileFindings findings = new FileFindings(this::realm);
  private final Set<String> differing = new HashSet<>();
  private final ProgressListener observer;
  private final List<SourceRow> batch = new ArrayList<>();
  private ImportCounts counts = ImportCounts.NONE;
  private long lastLine;
  private long withoutKeys;
  private String nodesRealm = "";

  public Importer(RetryingClient node, ImportOptions options, ProgressListener observer) {
    this.node = node;
    this.options = options;
    this.observer = observer;
  }

  public ImportCounts run(InputStream in) throws IOException, InterruptedException {
    try (RowSource source =
        RowSource.of(in, new Reading(options, new Notices(observer::say), findings))) {
      nodesRealm = send(List.of()).path("realm").asText();
      return run(source);
    }
  }

  /** How many of the rows that went in cannot authenticate. */
  public long withoutKeys() {
    return withoutKeys;
  }

  /** What the file has held that has no place here. */
  public List<String> leftovers() {
    return findings.leftovers();
  }

  private HostName realm() {
    return options.realm().orElseGet(() -> new HostName(nodesRealm));
  }

  private ImportCounts run(RowSource source) throws IOException, InterruptedException {
    try (DiskHashTable firstLines = new DiskHashTable()) {
      run(source, new RowConflicts(firstLines));
      if (counts.rows() == 0) {
        observer.say("The file holds no subscriber");
      }
      return counts;
    } catch (IOException failure) {
      throw new IOException(failure.getMessage() + ". " + howFar(), failure);
    }
  }

  private void run(RowSource source, RowConflicts conflicts)
      throws IOException, InterruptedException {
    long bytes = 0;
    for (Optional<SourceRow> next = source.next(); next.isPresent(); next = source.next()) {
      SourceRow item = next.get();
      int size =
          item instanceof SourceRow.Sound it ? it.json().toString().getBytes(UTF_8).length : 0;
      if (batch.size() == BATCH_ITEMS || bytes + size > BATCH_BYTES) {
        flush(conflicts);
        bytes = 0;
      }
      bytes += size;
      batch.add(
          size > Lines.MAX_LENGTH
              ? new SourceRow.Faulty(item.line(), "line " + item.line() + ": " + Lines.TOO_LONG)
              : conflicts.admit(item));
    }
    flush(conflicts);
  }

  private void flush(RowConflicts conflicts) throws IOException, InterruptedException {
    Map<SourceRow, JsonNode> verdicts = verdicts();
    for (SourceRow item : batch) {
      JsonNode verdict = verdicts.getOrDefault(item, Json.object());
      Optional<String> complaint =
          item instanceof SourceRow.Sound sound
              ? conflicts.judge(sound, verdict)
              : Optional.of(((SourceRow.Faulty) item).complaint());
      complaint.ifPresent(observer::say);
      String keys = verdict.path("keys").asText();
      if (complaint.isEmpty() && keys.equals("of-former-imsi")) {
        observer.say(
            "Note on line "
                + item.line()
                + ": the IMSI is new and not in stock, and the row has no keys, so those of the"
                + " former SIM stay");
      }
      counts = counts.plus(complaint.isPresent() ? "refused" : verdict.path("result").asText());
      withoutKeys += complaint.isEmpty() && keys.equals("missing") ? 1 : 0;
      lastLine = item.line();
    }
    batch.clear();
    observer.reached(counts.rows());
  }

  @SuppressWarnings(
      "IdentityHashMapUsage") // Several rows of a dump may be equal, and share a line.
  private Map<SourceRow, JsonNode> verdicts() throws IOException, InterruptedException {
    Map<SourceRow, JsonNode> verdicts = new IdentityHashMap<>();
    List<SourceRow.Sound> open =
        batch.stream()
            .filter(SourceRow.Sound.class::isInstance)
            .map(SourceRow.Sound.class::cast)
            .toList();
    while (!open.isEmpty()) {
      JsonNode answers = send(open).path("items");
      List<SourceRow.Sound> busy = new ArrayList<>();
      String why = "";
      for (int i = 0; i < open.size(); i++) {
        JsonNode verdict = answers.path(i);
        if (verdict.path("result").asText("busy").equals("busy")) {
          why = busy.isEmpty() ? verdict.path("detail").asText() : why;
          busy.add(open.get(i));
        } else {
          verdicts.put(open.get(i), verdict);
          node.progressed();
        }
      }
      if (!busy.isEmpty()) {
        node.pause(why);
      }
      open = busy;
    }
    return verdicts;
  }

  /** An empty batch shows whether the node is there, and takes the token. */
  private JsonNode send(List<SourceRow.Sound> items) throws IOException, InterruptedException {
    ObjectNode body = Json.object().put("dryRun", options.dryRun());
    options.only().ifPresent(only -> body.put("only", only.name()));
    if (options.stock()) {
      body.put("stock", true);
    } else {
      findings.addDefinitionsTo(body, options.dryRun());
    }
    options.realm().ifPresent(name -> body.put("realm", name.name()));
    body.putArray("items").addAll(items.stream().map(SourceRow.Sound::json).toList());
    JsonNode answer = node.send("POST", "/v1/bulk/subscribers", body.toString());
    answer
        .path("differing")
        .valueStream()
        .map(JsonNode::asText)
        .filter(differing::add)
        .forEach(
            name ->
                findings.leaveOut("the file's values of " + name + ", which exists with others"));
    return answer;
  }

  private String howFar() {
    String done =
        lastLine == 0 ? "No line is done" : "The lines up to " + lastLine + " are done: " + counts;
    return options.dryRun()
        ? done + ". This dry run has changed nothing"
        : done + ". Some later rows may be in too. It is safe to run the import again";
  }
}
