package io.shardhss.servicedata.value;

import static io.shardhss.servicedata.value.ServiceDataException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A JSON value with its path, by which a complaint names it. */
public record Located(JsonNode json, String path) {
  public Located(JsonNode document) {
    this(document, "");
  }

  /** Requires an object with no fields but these. */
  public Located only(Collection<String> known) {
    for (String name : names()) {
      require(
          known.contains(name),
          "has no field " + quote(name) + "; its fields are " + String.join(", ", known));
    }
    return this;
  }

  public List<String> names() {
    require(json.isObject(), "must be an object");
    return json.properties().stream().map(Map.Entry::getKey).toList();
  }

  /** A field that is null counts as left out. */
  public Optional<Located> find(String name) {
    return json.hasNonNull(name) ? Optional.of(field(name)) : Optional.empty();
  }

  public Located get(String name) {
    require(json.hasNonNull(name), "lacks " + name);
    return field(name);
  }

  /** A field, which may be null or missing. */
  public Located field(String name) {
    return new Located(json.path(name), path.isEmpty() ? name : path + "." + name);
  }

  public List<Located> items() {
    require(json.isArray(), "must be an array");
    return IntStream.range(0, json.size())
        .mapToObj(i -> new Located(json.get(i), path + "[" + i + "]"))
        .toList();
  }

  /** The items of an array field; none when it is left out. */
  public List<Located> items(String name) {
    return find(name).map(Located::items).orElse(List.of());
  }

  public <T> T as(Type<T> type) {
    return make(() -> type.fromJson(json));
  }

  public <T> T make(Supplier<T> constructor) {
    return ServiceDataException.at(place(), constructor);
  }

  public void require(boolean condition, String otherwise) {
    ServiceDataException.require(condition, () -> place() + " " + otherwise);
  }

  /** This value and all within it, each before its parts. */
  public Stream<Located> walk() {
    Stream<Located> parts =
        json.isObject()
            ? names().stream().map(this::field)
            : json.isArray() ? items().stream() : Stream.empty();
    return Stream.concat(Stream.of(this), parts.flatMap(Located::walk));
  }

  private String place() {
    return path.isEmpty() ? "the JSON" : path;
  }
}
