package io.shardhss.it.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.load.rig.Api;
import java.util.ArrayList;
import java.util.List;

/** A reader of one trace, which begins when it is made. */
final class TraceReader {
  private final String path;
  private JsonNode last;

  TraceReader(Api api, String identity) {
    path = "/v1/trace/" + Api.segment(identity);
    last = get(api, path);
  }

  /** A request is on record before its answer leaves, so there is nothing to wait for. */
  List<JsonNode> news(Api api) {
    last = get(api, path + "?after=" + last.path("next").asText());
    return items(last);
  }

  JsonNode last() {
    return last;
  }

  static JsonNode get(Api api, String path) {
    Api.Answer answer = api.get(path);
    assertThat(answer.status()).as(answer.body()).isEqualTo(200);
    return answer.json();
  }

  static List<JsonNode> items(JsonNode answer) {
    List<JsonNode> items = new ArrayList<>();
    answer.path("items").forEach(items::add);
    return items;
  }

  static String fields(JsonNode entry, String... names) {
    return String.join(
        "|", List.of(names).stream().map(name -> entry.path(name).asText()).toList());
  }
}
