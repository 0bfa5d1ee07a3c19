package io.shardhss.cli.bulk;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.cli.client.ApiClient;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.Optional;

/** Writes all subscribers, page by page, in the order of their ids. */
public record Exporter(RetryingClient node, Format format, ProgressListener observer) {
  private static final String PAGE = "/v1/bulk/subscribers?limit=1000&after=";

  /** The kinds of file. */
  public enum Format {
    JSONL,
    CSV;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** How many subscribers were written, and how many the format cannot hold. */
  public record Count(long written, long omitted) {}

  public Count run(Writer out) throws IOException, InterruptedException {
    JsonNode page = page("");
    long written = 0;
    long omitted = 0;
    if (format == Format.CSV) {
      CsvRows.writeHeader(out);
    }
    while (true) {
      for (JsonNode subscriber : page.path("items")) {
        Optional<String> obstacle = write(subscriber, out);
        if (obstacle.isPresent()) {
          omitted++;
          observer.say(
              "Subscriber %s is left out, since CSV cannot express %s"
                  .formatted(subscriber.path("id").asText(), obstacle.get()));
        } else {
          written++;
        }
      }
      out.flush();
      observer.reached(written + omitted);
      if (!page.has("next")) {
        return new Count(written, omitted);
      }
      try {
        page = page(page.path("next").asText());
      } catch (IOException failure) {
        throw new IOException(
            failure.getMessage() + ". The export broke off after " + written + " subscribers",
            failure);
      }
    }
  }

  private Optional<String> write(JsonNode subscriber, Writer out) throws IOException {
    if (format == Format.CSV) {
      return CsvRows.write(subscriber, out);
    }
    out.write(subscriber + "\n");
    return Optional.empty();
  }

  private JsonNode page(String after) throws IOException, InterruptedException {
    JsonNode page = node.send("GET", PAGE + ApiClient.encode(after), "");
    node.progressed();
    return page;
  }
}
