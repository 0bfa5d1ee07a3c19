package io.shardhss.servicedata.xml;

import static io.shardhss.servicedata.value.ServiceDataException.quote;

import io.shardhss.servicedata.value.ServiceDataException;
import io.shardhss.servicedata.xml.Declaration.Trait;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Reads one element. Known children may come in any order. */
final class PartReader {
  private final Cursor cursor;
  private final Node shape;
  private final String path;
  private final int depth;
  private final int line;
  private final Map<Node, List<Part>> children = new HashMap<>();
  private final List<Foreign.Element> unknown = new ArrayList<>();
  private final Set<String> spellings = new HashSet<>();

  PartReader(Cursor cursor, Node shape, String path, int depth) {
    this.cursor = cursor;
    this.shape = shape;
    this.path = path;
    this.depth = depth;
    line = cursor.line();
  }

  Part read() throws XMLStreamException {
    Map<String, String> attributes = attributes();
    StringBuilder text = new StringBuilder();
    List<String> waiting = new ArrayList<>();
    while (cursor.nextChild(text)) {
      Node child = child(cursor.name(), false).orElse(null);
      if (child == null) {
        waiting.add(cursor.copy(depth + 1));
      } else {
        place(waiting, child);
        if (!child.declared.name().equals(cursor.name())) {
          spellings.add(cursor.name().getLocalPart());
        }
        add(child, new PartReader(cursor, child.shape(), path + "/" + child, depth + 1).read());
      }
    }
    place(waiting, null);
    return new Part(
        shape,
        value(shape, path, text.toString()),
        children,
        new Foreign(unknown, attributes, spellings));
  }

  /** Takes in the known attributes, and gives the others. */
  private Map<String, String> attributes() {
    Map<String, String> others = new HashMap<>();
    cursor
        .attributes()
        .forEach(
            (name, text) ->
                child(name, true)
                    .ifPresentOrElse(
                        known -> {
                          String value = value(known, path + "/@" + known, text);
                          add(known, new Part(known, value, Map.of(), Foreign.NONE));
                        },
                        () ->
                            others.put(
                                Markup.qualified(name.getPrefix(), name.getLocalPart()), text)));
    others.putAll(cursor.declarationsFor(Markup.attributes(others)));
    return others;
  }

  private @Nullable String value(Node node, String where, String text) {
    String place = where + " at line " + line;
    if (node instanceof Leaf<?> leaf) {
      return ServiceDataException.at(place, () -> leaf.fromXml(text));
    }
    ServiceDataException.require(
        text.isBlank(), () -> place + ": must hold elements, not the text " + quote(text.strip()));
    return null;
  }

  private Optional<Node> child(QName name, boolean attribute) {
    return shape.children().stream()
        .filter(one -> one.declared.is(Trait.ATTRIBUTE) == attribute)
        .filter(one -> one.declared.answersTo(name))
        .findFirst();
  }

  private void add(Node child, Part part) {
    children.computeIfAbsent(child, unused -> new ArrayList<>()).add(part);
  }

  private void place(List<String> waiting, @Nullable Node before) {
    waiting.forEach(xml -> unknown.add(new Foreign.Element(xml, before)));
    waiting.clear();
  }
}
