package io.shardhss.servicedata.xml;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shardhss.servicedata.xml.Declaration.Trait;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/** Writes elements in the order of their schema, each unknown one before the sibling it had. */
final class PartWriter {
  private final StringBuilder out = new StringBuilder();
  private final boolean indented;

  private PartWriter(boolean indented) {
    this.indented = indented;
  }

  /** The content of the ServiceData. */
  static String write(Part root, boolean indented) {
    PartWriter writer = new PartWriter(indented);
    writer.content(root, List.of(Map.of("xmlns", "")), 0);
    return writer.out.toString().strip();
  }

  /** {@code scope} has the attributes of the part and of its ancestors, the nearest first. */
  private void content(Part part, List<Map<String, String>> scope, int depth) {
    boolean pairs = part.shape.declared.is(Trait.PAIRS);
    List<Node> kinds =
        part.shape.children().stream().filter(one -> !one.declared.is(Trait.ATTRIBUTE)).toList();
    int turns = pairs ? kinds.stream().mapToInt(one -> part.own(one).size()).max().orElse(0) : 1;
    for (int turn = 0; turn < Math.max(1, turns); turn++) {
      for (Node kind : kinds) {
        if (turn == 0) {
          unknown(part, kind, depth);
        }
        part.own(kind).stream()
            .skip(turn)
            .limit(pairs ? 1 : Long.MAX_VALUE)
            .forEach(child -> element(spelling(kind, part), child, scope, depth));
      }
    }
    unknown(part, null, depth);
  }

  private void unknown(Part part, @Nullable Node before, int depth) {
    for (Foreign.Element element : part.foreign.elements()) {
      if (Objects.equals(element.before(), before)) {
        newLine(depth).append(element.xml());
      }
    }
  }

  private static QName spelling(Node kind, Part parent) {
    QName name = kind.declared.name();
    String variant = kind.declared.variant();
    return variant != null && parent.foreign.spellings().contains(variant)
        ? new QName(name.getNamespaceURI(), variant, name.getPrefix())
        : name;
  }

  private void element(QName name, Part part, List<Map<String, String>> outer, int depth) {
    Map<String, String> attributes = new LinkedHashMap<>(part.foreign.attributes());
    String tag = bind(name, attributes, outer);
    for (Node kind : part.shape.children()) {
      if (kind.declared.is(Trait.ATTRIBUTE) && part.has(kind)) {
        QName attribute = kind.declared.name();
        attributes.put(
            attribute.getPrefix().isEmpty() ? kind.toString() : bind(attribute, attributes, outer),
            requireNonNull(part.own(kind).get(0).text));
      }
    }
    List<Map<String, String>> scope = Stream.concat(Stream.of(attributes), outer.stream()).toList();

    newLine(depth).append('<').append(tag).append(Markup.attributes(attributes)).append('>');
    int start = out.length();
    int afterText = out.append(Markup.text(requireNonNullElse(part.text, ""))).length();
    content(part, scope, depth + 1);
    if (out.length() == start) {
      out.insert(start - 1, '/');
    } else {
      (out.length() == afterText ? out : newLine(depth)).append("</").append(tag).append('>');
    }
  }

  /** Declares a name's prefix if need be, or another where an unknown attribute has taken it. */
  private static String bind(
      QName name, Map<String, String> attributes, List<Map<String, String>> outer) {
    String uri = name.getNamespaceURI();
    String prefix = name.getPrefix();
    while (!attributes.getOrDefault(Markup.xmlns(prefix), uri).equals(uri)) {
      prefix += "_";
    }
    String xmlns = Markup.xmlns(prefix);
    Optional<String> bound =
        outer.stream().flatMap(level -> Stream.ofNullable(level.get(xmlns))).findFirst();
    if (!bound.equals(Optional.of(uri))) {
      attributes.put(xmlns, uri);
    }
    return Markup.qualified(prefix, name.getLocalPart());
  }

  private StringBuilder newLine(int depth) {
    return indented ? out.append('\n').append("  ".repeat(depth)) : out;
  }
}
