package io.shardhss.diameter.xml;

import io.shardhss.core.model.value.Immutable;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * XML text, written in document order. The elements around each piece are opened and closed as they
 * are needed.
 */
final class XmlWriter {
  private final StringBuilder text = new StringBuilder();
  private List<String> open = List.of();

  /** The parents of a piece: some names, and then so many nested {@code Extension}. */
  static List<String> path(int extensions, String... names) {
    return Immutable.concat(List.of(names), Collections.nCopies(extensions, "Extension"));
  }

  /** An element that holds markup. */
  static String element(String name, Object markup) {
    return "<" + name + ">" + markup + "</" + name + ">";
  }

  /** An element that holds text, or nothing where there is no value. */
  static String leaf(String name, @Nullable Object value) {
    if (value == null) {
      return "";
    }
    return element(name, value instanceof Boolean flag ? digit(flag) : escaped(value.toString()));
  }

  /** An element that holds a constant's number, or nothing where there is none. */
  @SuppressWarnings("EnumOrdinal") // The enumerations are declared in the order of table D.1.
  static String coded(String name, @Nullable Enum<?> value) {
    return value == null ? "" : leaf(name, value.ordinal());
  }

  static String leaves(String name, List<?> values) {
    return values.stream().map(value -> leaf(name, value)).collect(Collectors.joining());
  }

  /** A parser would turn a bare tab or line end into something else. */
  static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("\t", "&#9;")
        .replace("\n", "&#10;")
        .replace("\r", "&#13;");
  }

  private static String digit(boolean flag) {
    return flag ? "1" : "0";
  }

  /** Adds a piece, unless it is empty. */
  XmlWriter add(List<String> parents, String piece) {
    if (!piece.isEmpty()) {
      enter(parents);
      text.append(piece);
    }
    return this;
  }

  XmlWriter add(int extensions, String piece) {
    return add(path(extensions), piece);
  }

  void enter(List<String> parents) {
    int shared = 0;
    while (shared < Math.min(open.size(), parents.size())
        && open.get(shared).equals(parents.get(shared))) {
      shared++;
    }
    for (int i = open.size() - 1; i >= shared; i--) {
      text.append("</").append(open.get(i)).append('>');
    }
    parents
        .subList(shared, parents.size())
        .forEach(name -> text.append('<').append(name).append('>'));
    open = parents;
  }

  String close() {
    enter(List.of());
    return text.toString();
  }
}
