package io.shardhss.server.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import io.shardhss.core.model.value.InvalidValueException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Merges the places that a setting can come from, and refuses one that does not exist. */
public final class Sources {
  private static final Logger LOG = LoggerFactory.getLogger(Sources.class);
  private static final int MAX_FILE_BYTES = 1 << 20;

  /** The options whose names are not those of their settings. */
  private static final Map<String, String> ALIASES =
      Map.of(
          "HSS_CASSANDRA",
          "cassandra.contact-points",
          "HSS_SEED",
          "cluster.seeds",
          "HSS_DH",
          "dh.mode");

  /** These belong to the launcher, or to other commands. */
  private static final Set<String> NOT_SETTINGS =
      Set.of(
          "HSS_CONFIG",
          "HSS_JAVA_OPTS",
          "HSS_STORE_JAVA_OPTS",
          "HSS_URL",
          "HSS_CA_FILE",
          "HSS_PORT",
          "HSS_COMMAND");

  private static final Config DEFAULTS =
      ConfigFactory.parseResources(Sources.class, "defaults.conf");
  private static final List<String> NAMES =
      DEFAULTS.entrySet().stream().map(Map.Entry::getKey).sorted().toList();

  private Sources() {}

  public static Values merge(
      Map<String, Object> options, Map<String, String> environment, @Nullable Path file) {
    Config fromFile = file == null ? ConfigFactory.empty() : read(file);
    return new Values(
        ConfigFactory.parseMap(options, "the command line")
            .withFallback(read(environment))
            .withFallback(fromFile)
            .withFallback(DEFAULTS));
  }

  private static Config read(Map<String, String> environment) {
    Map<String, String> settings = new HashMap<>(ALIASES);
    NAMES.forEach(
        name -> settings.put("HSS_" + name.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_"), name));
    Config config = ConfigFactory.empty();
    for (Map.Entry<String, String> variable : environment.entrySet()) {
      String setting = settings.get(variable.getKey());
      if (setting != null && !variable.getValue().isEmpty()) {
        config =
            config.withValue(
                setting, ConfigValueFactory.fromAnyRef(variable.getValue(), variable.getKey()));
      } else if (setting == null
          && variable.getKey().startsWith("HSS_")
          && !NOT_SETTINGS.contains(variable.getKey())) {
        LOG.warn("The environment variable {} is no setting, and is ignored.", variable.getKey());
      }
    }
    return config;
  }

  private static Config read(Path file) {
    Config config;
    try {
      config =
          ConfigFactory.parseString(
                  TextFiles.read(file, MAX_FILE_BYTES),
                  ConfigParseOptions.defaults().setOriginDescription(file.toString()))
              .resolve();
    } catch (ConfigException.UnresolvedSubstitution unset) {
      throw new InvalidValueException(String.valueOf(unset.getMessage()));
    } catch (ConfigException wrong) {
      // The parser's own words would quote the line, which may hold a password.
      throw new InvalidValueException(
          file
              + " is not valid HOCON"
              + (wrong.origin() == null ? "" : " at line " + wrong.origin().lineNumber())
              + "; check its braces, and put a value with : or other signs in double quotes");
    }
    config
        .withoutPath("pekko")
        .entrySet()
        .forEach(entry -> check(entry.getKey(), entry.getValue()));
    return config;
  }

  private static void check(String name, ConfigValue value) {
    if (!NAMES.contains(name)) {
      String nearest =
          Collections.max(NAMES, Comparator.comparingDouble(known -> likeness(known, name)));
      throw new InvalidValueException(
          "There is no setting %s (%s); did you mean %s?"
              .formatted(name, value.origin().description(), nearest));
    }
  }

  /** The share of pairs of letters that two names have in common. */
  private static double likeness(String known, String given) {
    String lower = given.toLowerCase(Locale.ROOT);
    long shared =
        IntStream.range(1, lower.length())
            .filter(i -> known.contains(lower.substring(i - 1, i + 1)))
            .count();
    return (double) shared / (known.length() + lower.length());
  }
}
