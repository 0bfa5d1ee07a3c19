package io.shardhss.core.model.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Part of a list, in the order of its names.
 *
 * @param next the name after which the list goes on, if it does
 */
public record Page<T>(List<T> items, @Nullable String next) {

  /** Names sort by their UTF-8 bytes, as they do in the store. */
  private static final Comparator<String> ORDER =
      Comparator.comparing(name -> name.getBytes(UTF_8), Arrays::compareUnsigned);

  /** The first {@code limit} of the items whose name follows {@code after}. */
  public static <T> Page<T> of(
      Collection<T> all, Function<T, String> name, String after, int limit) {
    List<T> rest =
        all.stream()
            .filter(item -> ORDER.compare(name.apply(item), after) > 0)
            .sorted(Comparator.comparing(name, ORDER))
            .toList();
    return rest.size() <= limit
        ? new Page<>(rest, null)
        : new Page<>(rest.subList(0, limit), name.apply(rest.get(limit - 1)));
  }
}
