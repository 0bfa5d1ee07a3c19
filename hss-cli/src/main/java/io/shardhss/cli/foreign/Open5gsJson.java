package io.shardhss.cli.foreign;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.shardhss.cli.foreign.ForeignReader.Entry;
import io.shardhss.core.model.value.Checks;
import java.io.IOException;
import java.io.Reader;
import java.util.Optional;

/** What mongoexport writes: a document a line, indented documents, or one array. */
public final class Open5gsJson implements ForeignReader {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private final JsonParser parser;
  private final FileFindings findings;

  public Open5gsJson(Reader in, FileFindings findings) throws IOException {
    this.parser = MAPPER.createParser(in);
    this.findings = findings;
  }

  public static boolean begins(String start) {
    return start.strip().matches("(?s)[{\\[].*")
        && start.contains("\"security\"")
        && start.contains("\"imsi\"")
        && !start.contains("\"privateIdentities\"");
  }

  /** The parser's own words would quote the file, which holds keys. */
  @Override
  public Optional<Entry> next() throws IOException {
    try {
      JsonToken token = parser.nextToken();
      while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
        token = parser.nextToken();
      }
      if (token == null) {
        return Optional.empty();
      }
      long line = parser.currentTokenLocation().getLineNr();
      JsonNode document = MAPPER.readTree(parser);
      return Optional.of(
          new Entry(
              line,
              "IMSI " + Checks.quote(document.path("imsi").asText()),
              new Open5gsDocument(document, findings)::item));
    } catch (JsonProcessingException wrong) {
      throw new IOException("The JSON is damaged in line " + parser.currentLocation().getLineNr());
    }
  }
}
