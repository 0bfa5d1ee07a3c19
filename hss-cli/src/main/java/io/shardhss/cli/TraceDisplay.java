package io.shardhss.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An entry of a trace, for people: one line, and one each for a refusal's step and detail. */
final class TraceDisplay {
  private TraceDisplay() {}

  static String of(JsonNode entry) {
    String line =
        joined(
            "  ",
            entry.path("at").asText(),
            entry.path("node").asText(),
            joined(" ", entry.path("command").asText("Connection"), party(entry)),
            entry.path("identity").asText(),
            entry.path("subject").asText(),
            result(entry),
            entry.has("millis")
                ? String.format(Locale.ROOT, "%.1f ms", entry.path("millis").asDouble())
                : "");
    return joined("\n    ", line, entry.path("step").asText(), entry.path("detail").asText());
  }

  private static String party(JsonNode entry) {
    String peer = entry.path("peer").asText();
    String host = entry.path("originHost").asText(peer);
    return joined(
        " ",
        entry.path("kind").asText().equals("notification") || entry.has("dialled") ? "to" : "from",
        host,
        peer.isEmpty() || peer.equalsIgnoreCase(host) ? "" : "via " + peer,
        entry.path("address").asText());
  }

  private static String result(JsonNode entry) {
    if (entry.has("dialled")) {
      return "dial failed";
    }
    if (!entry.has("result")) {
      return entry.has("command") ? "not delivered" : "turned away";
    }
    return entry.path("resultName").asText("result") + " (" + entry.path("result").asText() + ")";
  }

  private static String joined(String separator, String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(separator));
  }
}
