package io.shardhss.cli.bulk;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.shardhss.cli.bulk.Lines.Line;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.provisioning.bulk.Column;
import io.shardhss.http.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.BiPredicate;

/** JSON Lines: on each line the body of a PUT, with its id. */
record JsonSource(Lines lines) implements RowSource {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  @Override
  public Optional<SourceRow> next() throws IOException {
    Optional<Line> line = lines.next();
    while (line.isPresent() && line.get().isBlank()) {
      line = lines.next();
    }
    return line.map(JsonSource::item);
  }

  /** The parser's own words would quote the line, which may hold a key. */
  private static SourceRow item(Line line) {
    LinePlaces places = new LinePlaces(line);
    try {
      Checks.require(!line.isTooLong(), Lines.TOO_LONG);
      JsonNode subscriber = MAPPER.readTree(places.json());
      Checks.require(subscriber.path("id").isTextual(), "a line needs an \"id\" that is a string");
      return new SourceRow.Sound(
          line.number(),
          new SubscriberId(subscriber.path("id").asText()),
          Json.object().set("subscriber", subscriber),
          places);
    } catch (JsonProcessingException wrong) {
      JsonLocation at = wrong.getLocation();
      boolean twice = String.valueOf(wrong.getOriginalMessage()).startsWith("Duplicate field");
      return new SourceRow.Faulty(
          line.number(),
          places.at(at == null ? 1 : at.getColumnNr())
              + (twice ? ": a field is given twice" : ": the line is not one whole JSON object"));
    } catch (InvalidValueException wrong) {
      return new SourceRow.Faulty(line.number(), places.at(1) + ": " + wrong.getMessage());
    }
  }

  /** A column counts characters. */
  private record LinePlaces(Line line) implements SourceRow.Places {
    @Override
    public String of(Column column) {
      String field =
          switch (column) {
            case SERVICE_PROFILE -> "/publicIdentities/[0-9]+/serviceProfile";
            case K -> "/privateIdentities/[0-9]+/aka";
            default -> "/id";
          };
      return first((path, value) -> path.matches(field));
    }

    @Override
    public String of(Identity identity) {
      return first(
          (path, value) -> !path.equals("/id") && value.equalsIgnoreCase(identity.toString()));
    }

    @Override
    public String of(String detail) {
      String field = "/" + detail.split("[: ]", 2)[0].replace("]", "").replaceAll("[.\\[]", "/");
      return first((path, value) -> path.equals(field));
    }

    String json() {
      return Cells.strip(line.text());
    }

    String at(int column) {
      return "line " + line.number() + ", column " + (line.text().indexOf(json()) + column);
    }

    /** The first value that is wanted for its path and its text, else the line's beginning. */
    private String first(BiPredicate<String, String> wanted) {
      try (JsonParser parser = MAPPER.createParser(json())) {
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
          if (token != JsonToken.FIELD_NAME
              && wanted.test(
                  parser.getParsingContext().pathAsPointer().toString(), parser.getText())) {
            return at(parser.currentTokenLocation().getColumnNr());
          }
        }
        return at(1);
      } catch (IOException parsedBefore) {
        throw new UncheckedIOException(parsedBefore);
      }
    }
  }
}
