package io.shardhss.servicedata.binary;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.servicedata.value.Located;
import io.shardhss.servicedata.value.Text;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a later release, or a vendor, has put into a dataset (§6.5.2).
 *
 * @param words the reserved bits of each 4-byte tuple that has any set, by its offset
 * @param extension the fixed part beyond the size that this release gives it
 * @param tail what follows the last variable value, without the padding
 */
record Reserved(Map<Integer, Integer> words, Octets extension, Octets tail) {
  static final Reserved NONE = new Reserved(Map.of(), Octets.NONE, Octets.NONE);
  static final String KEY = "reserved";

  private static final String EXTENSION = "extension";
  private static final String TAIL = "tail";
  private static final Text WORD = new Text("\\p{XDigit}{8}", "eight hexadecimal digits");

  Reserved {
    words = new TreeMap<>(words);
    words.values().removeIf(word -> word == 0);
  }

  /** {@code masks} has the reserved bits of each tuple that has some. */
  static Reserved fromJson(Located json, Map<Integer, Integer> masks, boolean whole) {
    Stream<String> others = whole ? Stream.of(EXTENSION, TAIL) : Stream.empty();
    json.only(Stream.concat(masks.keySet().stream().map(String::valueOf), others).toList());
    Map<Integer, Integer> words = new TreeMap<>();
    masks.forEach(
        (offset, mask) ->
            json.find(offset.toString())
                .ifPresent(
                    given -> {
                      int word = HexFormat.fromHexDigits(given.as(WORD));
                      given.require(
                          (word & ~mask) == 0, "may set only the bits %08x".formatted(mask));
                      words.put(offset, word);
                    }));
    return new Reserved(
        words,
        json.find(EXTENSION).map(Octets::of).orElse(Octets.NONE),
        json.find(TAIL).map(Octets::of).orElse(Octets.NONE));
  }

  void addTo(ObjectNode json) {
    words.forEach(
        (offset, word) ->
            json.withObjectProperty(KEY).put(offset.toString(), HexFormat.of().toHexDigits(word)));
    if (extension.length() > 0) {
      json.withObjectProperty(KEY).put(EXTENSION, extension.hex());
    }
    if (tail.length() > 0) {
      json.withObjectProperty(KEY).put(TAIL, tail.hex());
    }
  }
}
