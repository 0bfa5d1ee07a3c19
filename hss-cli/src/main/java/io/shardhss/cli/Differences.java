package io.shardhss.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares two JSON values, for a terminal. */
final class Differences {
  private Differences() {}

  /**
   * Each plain value that has gone with a minus, and each that has come with a plus, after its
   * place.
   */
  static Stream<String> between(JsonNode before, JsonNode after) {
    return between("", before, after);
  }

  private static Stream<String> between(String path, JsonNode before, JsonNode after) {
    if (before.equals(after)) {
      return Stream.empty();
    }
    Stream<String> fields =
        Stream.concat(before.propertyStream(), after.propertyStream())
            .map(Map.Entry::getKey)
            .distinct()
            .flatMap(
                name ->
                    between(
                        path.isEmpty() ? name : path + "." + name,
                        before.path(name),
                        after.path(name)));
    Stream<String> items =
        IntStream.range(
                0,
                Math.max(before.isArray() ? before.size() : 0, after.isArray() ? after.size() : 0))
            .boxed()
            .flatMap(
                index -> between(path + "[" + index + "]", before.path(index), after.path(index)));
    return Stream.of(plain("- " + path, before), plain("+ " + path, after), fields, items)
        .flatMap(lines -> lines);
  }

  private static Stream<String> plain(String label, JsonNode value) {
    return value.isValueNode() ? Stream.of(label + ": " + value) : Stream.empty();
  }
}
