package io.shardhss.servicedata.xml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.servicedata.value.Located;
import io.shardhss.servicedata.value.ServiceDataException;
import io.shardhss.servicedata.value.Text;
import io.shardhss.servicedata.xml.Declaration.Trait;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;

/** An element in JSON: a plain value if that is all it can have, and else an object. */
final class PartJson {
  private static final String VALUE = "value";
  private static final String ELEMENTS = "unknownElements";
  private static final String ATTRIBUTES = "unknownAttributes";
  private static final String SPELLINGS = "spelledAs";
  private static final Pattern NAME =
      Pattern.compile("(?!xmlns$)[\\p{L}_][\\p{L}\\p{M}\\p{N}_.:\\xB7-]*");

  private PartJson() {}

  static JsonNode write(Part part) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    if (part.shape instanceof Leaf<?> leaf && part.text != null) {
      if (leaf.children().isEmpty() && part.foreign.equals(Foreign.NONE)) {
        return leaf.toJson(part.text);
      }
      json.set(VALUE, leaf.toJson(part.text));
    }
    for (Node child : part.shape.children()) {
      String key = child.declared.key();
      for (Part one : part.own(child)) {
        if (child.declared.max() == 1) {
          json.set(key, write(one));
        } else {
          json.withArrayProperty(key).add(write(one));
        }
      }
    }
    for (Foreign.Element element : part.foreign.elements()) {
      ObjectNode item = json.withArrayProperty(ELEMENTS).addObject().put("xml", element.xml());
      if (element.before() != null) {
        item.put("before", element.before().declared.key());
      }
    }
    part.foreign
        .attributes()
        .forEach((name, value) -> json.withObjectProperty(ATTRIBUTES).put(name, value));
    part.foreign.spellings().forEach(name -> json.withArrayProperty(SPELLINGS).add(name));
    return json;
  }

  /** A required child that is left out has its default. */
  static Part read(Node shape, Located json) {
    if (shape instanceof Leaf<?> leaf
        && (!json.json().isObject() || leaf.declared.is(Trait.ATTRIBUTE))) {
      return new Part(shape, leaf.fromJson(json), Map.of(), Foreign.NONE).completed();
    }
    List<String> keys = new ArrayList<>(shape instanceof Leaf<?> ? List.of(VALUE) : List.of());
    shape.children().forEach(child -> keys.add(child.declared.key()));
    keys.addAll(List.of(ELEMENTS, ATTRIBUTES, SPELLINGS));
    json.only(keys);

    Map<Node, List<Part>> children = new HashMap<>();
    for (Node child : shape.children()) {
      String key = child.declared.key();
      Stream<Located> given =
          child.declared.max() == 1 ? json.find(key).stream() : json.items(key).stream();
      children.put(
          child,
          given
              .filter(one -> !isUnmarked(child, one))
              .map(one -> read(child.shape(), one))
              .toList());
    }
    String text = shape instanceof Leaf<?> leaf ? leaf.fromJson(json.get(VALUE)) : null;
    return new Part(shape, text, children, foreign(shape, json)).completed();
  }

  private static boolean isUnmarked(Node node, Located json) {
    return node instanceof Leaf<?> leaf
        && leaf.type == Mark.TYPE
        && json.json().equals(BooleanNode.FALSE);
  }

  private static Foreign foreign(Node shape, Located json) {
    Map<String, String> attributes = new HashMap<>();
    for (Located all : json.find(ATTRIBUTES).stream().toList()) {
      for (String name : all.names()) {
        all.require(
            NAME.matcher(name).matches(),
            "cannot have an attribute named " + ServiceDataException.quote(name));
        attributes.put(name, all.field(name).as(Text.ANY));
      }
    }
    return new Foreign(
        json.items(ELEMENTS).stream().map(item -> element(shape, item)).toList(),
        attributes,
        json.items(SPELLINGS).stream().map(name -> name.as(Text.ANY)).collect(Collectors.toSet()));
  }

  private static Foreign.Element element(Node parent, Located json) {
    json.only(List.of("xml", "before"));
    Optional<String> key = json.find("before").map(given -> given.as(Text.ANY));
    Optional<Node> before =
        parent.children().stream()
            .filter(one -> !one.declared.is(Trait.ATTRIBUTE))
            .filter(one -> key.equals(Optional.of(one.declared.key())))
            .findFirst();
    json.field("before").require(key.isPresent() == before.isPresent(), "names no sibling element");
    String xml = json.get("xml").as(Text.ANY);
    return new Foreign.Element(
        json.field("xml").make(() -> Cursor.read(xml, Map.of(), PartJson::soleElement)),
        before.orElse(null));
  }

  private static String soleElement(Cursor cursor) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    String copy = cursor.nextChild(text) ? cursor.copy(1) : "";
    ServiceDataException.require(
        !copy.isEmpty() && !cursor.nextChild(text) && text.toString().isBlank(),
        () -> "must be one element");
    return copy;
  }
}
