package io.shardhss.cli.bulk;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.cli.foreign.ForeignReader;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.provisioning.bulk.Column;
import java.io.IOException;
import java.util.Optional;

/** The subscribers of another system's file, as rows of the import. */
record ForeignSource(ForeignReader reader) implements RowSource {
  @Override
  public Optional<SourceRow> next() throws IOException {
    return reader.next().map(ForeignSource::row);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private static SourceRow row(ForeignReader.Entry entry) {
    Place place = new Place("line " + entry.line() + ", " + entry.name());
    try {
      ObjectNode item = entry.item().get();
      return new SourceRow.Sound(
          entry.line(), new SubscriberId(item.at("/subscriber/id").asText()), item, place);
    } catch (InvalidValueException wrong) {
      return new SourceRow.Faulty(entry.line(), place.text() + ": " + wrong.getMessage());
    }
  }

  private record Place(String text) implements SourceRow.Places {
    @Override
    public String of(Column column) {
      return text;
    }

    @Override
    public String of(Identity identity) {
      return text;
    }

    @Override
    public String of(String detail) {
      return text;
    }
  }
}
