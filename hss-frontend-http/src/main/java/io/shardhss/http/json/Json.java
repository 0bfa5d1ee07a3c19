package io.shardhss.http.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.model.value.Page;
import io.shardhss.servicedata.value.Choice;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JSON value that knows where in its document it stands. */
public final class Json {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private final JsonNode node;
  private final String path;

  private Json(JsonNode node, String path) {
    this.node = node;
    this.path = path;
  }

  /** The parser's own words would quote the body, which may hold a key. */
  public static Json parse(byte[] body) {
    try {
      return new Json(MAPPER.readTree(body), "");
    } catch (JsonProcessingException wrong) {
      JsonLocation at = wrong.getLocation();
      String problem = String.valueOf(wrong.getOriginalMessage());
      throw new InvalidValueException(
          "the body is not valid JSON in UTF-8"
              + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr())
              + (problem.startsWith("Duplicate field") ? ": " + Checks.quote(problem) : ""));
    } catch (IOException undecodable) {
      throw new InvalidValueException("the body is not text");
    }
  }

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  public static <T> ObjectNode page(Page<T> page, Function<T, ObjectNode> form) {
    ObjectNode body = object();
    body.putArray("items").addAll(page.items().stream().map(form).toList());
    put(body, "next", page.next());
    return body;
  }

  /** Puts a flag or a number as it is and anything else as its text, unless there is no value. */
  static void put(ObjectNode object, String name, @Nullable Object value) {
    if (value instanceof Boolean flag) {
      object.put(name, flag);
    } else if (value instanceof Integer number) {
      object.put(name, number);
    } else if (value != null) {
      object.put(name, value.toString());
    }
  }

  /** Puts a flag, unless it is false. */
  static void putFlag(ObjectNode object, String name, boolean flag) {
    if (flag) {
      object.put(name, true);
    }
  }

  /** Puts an array, unless it would be empty. */
  static <T> void putAll(ObjectNode object, String name, List<T> items, Function<T, ?> form) {
    if (!items.isEmpty()) {
      object.set(name, MAPPER.valueToTree(items.stream().map(form).toList()));
    }
  }

  /** Requires an object with no fields but these. */
  public Json only(String... names) {
    require(node.isObject(), "must be an object");
    List<String> known = List.of(names);
    node.fieldNames()
        .forEachRemaining(
            name ->
                require(
                    known.contains(name),
                    "has no field "
                        + Checks.quote(name)
                        + "; its fields are "
                        + String.join(", ", known)));
    return this;
  }

  /**
   * Drops a field that a list adds to its items, so that an item can be put back under its name.
   */
  public <K> Json without(String field, Function<String, K> parser, K expected) {
    find(field)
        .ifPresent(
            given ->
                given.require(
                    given.as(parser).equals(expected), "differs from the name in the path"));
    return node.has(field) ? new Json(((ObjectNode) node).deepCopy().without(field), path) : this;
  }

  /** The fields of an object field; none when it is left out. */
  public Map<String, Json> fields(String name) {
    Map<String, Json> fields = new LinkedHashMap<>();
    find(name)
        .ifPresent(
            object -> {
              object.require(object.node.isObject(), "must be an object");
              object.node.fieldNames().forEachRemaining(key -> fields.put(key, object.get(key)));
            });
    return fields;
  }

  /** Another object, with this one's fields in place of its own. */
  public Json over(ObjectNode base) {
    require(node.isObject(), "must be an object");
    return new Json(base.setAll((ObjectNode) node), path);
  }

  /** A field that is null counts as left out. */
  public Optional<Json> find(String name) {
    return node.hasNonNull(name)
        ? Optional.of(new Json(node.get(name), path.isEmpty() ? name : path + "." + name))
        : Optional.empty();
  }

  public Json get(String name) {
    return find(name).orElseThrow(() -> new InvalidValueException(where() + " lacks " + name));
  }

  <T> @Nullable T optional(String name, Function<Json, T> reader) {
    return find(name).map(reader).orElse(null);
  }

  public boolean flag(String name) {
    return find(name).map(Json::truth).orElse(false);
  }

  boolean truth() {
    require(node.isBoolean(), "must be true or false");
    return node.booleanValue();
  }

  public Instant time() {
    return time(where(), text());
  }

  /** RFC 3339, which allows a space for the T. */
  public static Instant time(String what, String text) {
    String otherwise = what + " must be a time such as 2030-01-31T12:00:00Z";
    Checks.require(text.matches("[1-9][0-9]{3}-.*"), otherwise);
    try {
      return OffsetDateTime.parse(text.replace(' ', 'T')).toInstant();
    } catch (DateTimeParseException wrong) {
      throw new InvalidValueException(otherwise);
    }
  }

  /** The items of an array field; none when it is left out. */
  <T> List<T> list(String name, Function<Json, T> reader) {
    return find(name).map(field -> field.items().map(reader).toList()).orElse(List.of());
  }

  Map<String, String> texts() {
    require(node.isObject(), "must be an object");
    Map<String, String> texts = new HashMap<>();
    node.fieldNames().forEachRemaining(name -> texts.put(name, get(name).text()));
    return texts;
  }

  /** The value as it is, for a reader with checks of its own. */
  public JsonNode tree() {
    return node;
  }

  public String text() {
    require(node.isTextual(), "must be a string");
    return node.textValue();
  }

  public <T> T as(Function<String, T> parser) {
    String text = text();
    return make(() -> parser.apply(text));
  }

  int number() {
    require(
        isNumber() && node.canConvertToExactIntegral() && node.canConvertToInt(),
        "must be a whole number");
    return node.intValue();
  }

  long longNumber() {
    require(
        isNumber() && node.canConvertToExactIntegral() && node.canConvertToLong(),
        "must be a whole number");
    return node.longValue();
  }

  boolean isNumber() {
    return node.isNumber();
  }

  /** A constant by its name, in any case. */
  <E extends Enum<E>> E named(E[] constants) {
    return Stream.of(constants)
        .filter(constant -> constant.name().equalsIgnoreCase(node.asText()))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidValueException(
                    where() + " must be one of " + Arrays.toString(constants)));
  }

  /** A constant by its name with hyphens, in any case. */
  <E extends Enum<E>> E chosen(E[] constants) {
    require(!isNumber(), "must be a string");
    return constants[index(Stream.of(constants).map(Choice::name).toList())];
  }

  /** A constant by its name, or by its number in table D.1 of TS 29.328. */
  <E extends Enum<E>> E coded(E[] constants) {
    return constants[index(Stream.of(constants).map(Enum::name).toList())];
  }

  /** The place in a list of names, given as one of them in any case, or as a number. */
  int index(List<String> names) {
    return IntStream.range(0, names.size())
        .filter(i -> isNumber() ? number() == i : names.get(i).equalsIgnoreCase(node.asText()))
        .findFirst()
        .orElseThrow(() -> new InvalidValueException(where() + " must be one of " + names));
  }

  /** Runs a constructor, and says where its complaint belongs. */
  public <T> T make(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (InvalidValueException wrong) {
      throw path.isEmpty() || wrong.getMessage().startsWith(path)
          ? wrong
          : new InvalidValueException(path + ": " + wrong.getMessage());
    }
  }

  void require(boolean condition, String otherwise) {
    Checks.require(condition, where() + " " + otherwise);
  }

  private Stream<Json> items() {
    require(node.isArray(), "must be an array");
    return IntStream.range(0, node.size())
        .mapToObj(i -> new Json(node.get(i), path + "[" + i + "]"));
  }

  private String where() {
    return path.isEmpty() ? "the body" : path;
  }
}
