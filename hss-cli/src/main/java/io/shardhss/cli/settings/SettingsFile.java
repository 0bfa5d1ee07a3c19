package io.shardhss.cli.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.shardhss.cli.client.ApiClient;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.http.json.Json;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Servers, peers, service profiles, shared iFC sets and APNs, each by its name. */
public final class SettingsFile {
  private static final ObjectMapper YAML =
      YAMLMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER, YAMLGenerator.Feature.SPLIT_LINES)
          .build();

  /** Only those that the file has. */
  private final Map<SettingsTable, Map<String, JsonNode>> sections =
      new EnumMap<>(SettingsTable.class);

  /** One request that brings the node closer to the file. Without a body it is a deletion. */
  public record Step(String verb, String name, String path, String body) {}

  /** Checks all of it. JSON may be indented with tabs, which YAML may not. */
  public SettingsFile(String text) {
    Json file =
        Json.parse(
                (text.stripLeading().matches("(?s)\\{\\s*\".*") ? text : fromYaml(text))
                    .getBytes(UTF_8))
            .only(
                Stream.of(SettingsTable.values())
                    .map(table -> table.section)
                    .toArray(String[]::new));
    Stream.of(SettingsTable.values())
        .filter(table -> file.tree().has(table.section))
        .forEach(table -> sections.put(table, table.wanted(file)));
  }

  public static String export(ApiClient node, boolean asJson)
      throws IOException, InterruptedException {
    ObjectNode all = Json.object();
    for (SettingsTable table : SettingsTable.values()) {
      all.putObject(table.section).setAll(table.stored(node));
    }
    return asJson ? all.toPrettyString() + "\n" : YAML.writeValueAsString(all);
  }

  /**
   * The deletions come last, and in the reverse order. A section that the file lacks is left alone.
   */
  public List<Step> steps(ApiClient node, boolean prune) throws IOException, InterruptedException {
    List<Step> puts = new ArrayList<>();
    Deque<Step> deletions = new ArrayDeque<>();
    for (Map.Entry<SettingsTable, Map<String, JsonNode>> section : sections.entrySet()) {
      SettingsTable table = section.getKey();
      Map<String, JsonNode> stored = table.stored(node);
      section
          .getValue()
          .forEach(
              (name, body) -> {
                if (!body.equals(stored.get(name))) {
                  puts.add(
                      new Step(
                          stored.containsKey(name) ? "replace" : "create",
                          table.section + " " + name,
                          table.pathOf(name),
                          body.toString()));
                }
              });
      Immutable.minus(stored.keySet(), section.getValue().keySet()).stream()
          .filter(any -> prune)
          .forEach(
              name ->
                  deletions.push(
                      new Step("delete", table.section + " " + name, table.pathOf(name), "")));
    }
    return Immutable.concat(puts, List.copyOf(deletions));
  }

  private static String fromYaml(String text) {
    try {
      JsonNode tree = YAML.readTree(text);
      Checks.require(tree.isObject(), "The file holds no settings");
      return tree.toString();
    } catch (JsonProcessingException wrong) {
      throw new InvalidValueException(
          "The file is not YAML"
              + (wrong.getLocation() == null ? "" : " in line " + wrong.getLocation().getLineNr())
              + ": "
              + Checks.quote(wrong.getOriginalMessage().lines().findFirst().orElse("")));
    }
  }
}
