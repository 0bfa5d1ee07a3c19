package io.shardhss.core.model.value;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Changed copies of immutable collections. */
public final class Immutable {
  private Immutable() {}

  public static <K, V> Map<K, V> with(Map<K, V> map, K key, V value) {
    Map<K, V> copy = new HashMap<>(map);
    copy.put(key, value);
    return Map.copyOf(copy);
  }

  public static <K, V> Map<K, V> without(Map<K, V> map, K key) {
    Map<K, V> copy = new HashMap<>(map);
    copy.remove(key);
    return Map.copyOf(copy);
  }

  /** The list with {@code item} at its end, cut to its last {@code max} items. */
  public static <T> List<T> append(List<T> list, T item, int max) {
    List<T> copy = new ArrayList<>(list.subList(Math.max(0, list.size() + 1 - max), list.size()));
    copy.add(item);
    return List.copyOf(copy);
  }

  public static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    return Stream.<T>concat(first.stream(), second.stream()).toList();
  }

  /** The items of {@code all} that {@code unwanted} lacks, in their order. */
  public static <T> List<T> minus(Collection<T> all, Collection<T> unwanted) {
    Set<T> excluded = new HashSet<>(unwanted);
    return all.stream().filter(item -> !excluded.contains(item)).toList();
  }
}
