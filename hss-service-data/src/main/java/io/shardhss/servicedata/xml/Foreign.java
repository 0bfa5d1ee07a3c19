package io.shardhss.servicedata.xml;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What an element holds beyond its schema.
 *
 * @param attributes by their names as written, with the namespace declarations that they need
 * @param spellings the variant names that its children came with
 */
record Foreign(List<Element> elements, Map<String, String> attributes, Set<String> spellings) {
  static final Foreign NONE = new Foreign(List.of(), Map.of(), Set.of());

  /**
   * @param xml the whole element, with the namespace declarations that it needs
   * @param before the known sibling that followed it, if one did
   */
  record Element(String xml, @Nullable Node before) {}

  Foreign {
    elements = List.copyOf(elements);
    attributes = new TreeMap<>(attributes);
    spellings = new TreeSet<>(spellings);
  }
}
