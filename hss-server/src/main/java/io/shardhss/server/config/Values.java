package io.shardhss.server.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The merged settings. A wrong one is named, with the place that it came from. */
public final class Values {
  private final Config config;
  private final TlsReload tlsReload = new TlsReload();

  Values(Config config) {
    this.config = config;
  }

  <T> T text(String name, Function<String, T> parser) {
    return read(name, "text", () -> parser.apply(config.getString(name)));
  }

  /** A setting that is empty counts as left out. */
  <T> Optional<T> optional(String name, Function<String, T> parser) {
    return text(name, text -> text.isEmpty() ? Optional.empty() : Optional.of(parser.apply(text)));
  }

  Optional<String> optional(String name) {
    return optional(name, text -> text);
  }

  /** A list, or one text with commas. */
  <T> List<T> list(String name, Function<String, T> parser) {
    return read(
        name,
        "a list",
        () ->
            (config.getAnyRef(name) instanceof List
                    ? config.getStringList(name)
                    : List.of(config.getString(name)))
                .stream()
                    .flatMap(item -> Stream.of(item.split(",")))
                    .filter(item -> !item.isBlank())
                    .map(parser)
                    .toList());
  }

  boolean flag(String name) {
    return read(name, "true or false", () -> config.getBoolean(name));
  }

  int number(String name, int min, int max) {
    return text(
        name,
        text -> {
          long number = text.strip().matches("[0-9]{1,10}") ? Long.parseLong(text.strip()) : -1;
          Checks.require(
              number >= min && number <= max,
              Checks.quote(text) + " is not a number from " + min + " to " + max);
          return (int) number;
        });
  }

  long bytes(String name, long min, long max) {
    return read(
        name,
        "a size such as 64KiB",
        () -> {
          long bytes = config.getBytes(name);
          Checks.require(
              bytes >= min && bytes <= max,
              "it must lie between " + min + " and " + max + " bytes");
          return bytes;
        });
  }

  Duration duration(String name, Duration min, Duration max) {
    return read(
        name,
        "a time such as 30s",
        () -> {
          Duration time = config.getDuration(name);
          Checks.require(
              time.compareTo(min) >= 0 && time.compareTo(max) <= 0,
              "it must lie between "
                  + (min.toMillisPart() == 0 ? min.toSeconds() + "s" : min.toMillis() + "ms")
                  + " and "
                  + max.toSeconds()
                  + "s");
          return time;
        });
  }

  <E extends Enum<E>> E choice(String name, E[] constants) {
    return text(name, text -> named(text, constants));
  }

  <E extends Enum<E>> List<E> choices(String name, E[] constants) {
    return list(name, text -> named(text.strip(), constants));
  }

  private static <E extends Enum<E>> E named(String text, E[] constants) {
    List<String> words =
        Stream.of(constants)
            .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    int index = words.indexOf(text.toLowerCase(Locale.ROOT).replace('_', '-'));
    Checks.require(index >= 0, Checks.quote(text) + " is not one of " + String.join(", ", words));
    return constants[index];
  }

  /** The PEM files that have been read for these settings. */
  TlsReload tlsReload() {
    return tlsReload;
  }

  boolean exists(String name) {
    return config.hasPath(name);
  }

  Config only(String name) {
    return config.withOnlyPath(name);
  }

  private <T> T read(String name, String expected, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (InvalidValueException | ConfigException wrong) {
      String origin =
          config.hasPath(name) ? " (" + config.getValue(name).origin().description() + ")" : "";
      throw new InvalidValueException(
          "The setting "
              + name
              + origin
              + " is wrong: "
              + (wrong instanceof ConfigException ? "it must be " + expected : wrong.getMessage()));
    }
  }
}
