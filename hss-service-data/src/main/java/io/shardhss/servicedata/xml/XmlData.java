package io.shardhss.servicedata.xml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.value.Located;
import io.shardhss.servicedata.value.ServiceDataException;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A valid document. Comments, prefixes and white space are kept only inside unknown elements.
 *
 * @param root the ServiceData around it, whose node is the document's schema
 */
public record XmlData(Part root) implements Content {
  private static final String ROOT = "ServiceData";

  public XmlData {
    root.verify(ROOT);
  }

  /** Starts the declaration of a schema. */
  public static Node newSchema() {
    return Node.root(ROOT);
  }

  /** {@code namespaces} are those declared around the text, by their prefixes. */
  public static XmlData parse(Node schema, String text, Map<String, String> namespaces) {
    return new XmlData(
        Cursor.read(text, namespaces, cursor -> new PartReader(cursor, schema, ROOT, 0).read()));
  }

  /** The local name of the first element, by which a document's kind is told. */
  public static String rootName(String text) {
    return Cursor.read(
        text,
        Map.of(),
        cursor -> cursor.nextChild(new StringBuilder()) ? cursor.name().getLocalPart() : "");
  }

  /** The characters of a ServiceData that holds no element, with CDATA and references resolved. */
  public static String characters(String text) {
    return Cursor.read(
        text,
        Map.of(),
        cursor -> {
          StringBuilder characters = new StringBuilder();
          ServiceDataException.require(
              !cursor.nextChild(characters), () -> "ServiceData must hold base64, not elements");
          return characters.toString();
        });
  }

  /** Goes through the text, so that what the JSON calls unknown is checked like the rest. */
  public static XmlData fromJson(Node schema, JsonNode json) {
    return parse(
        schema, PartWriter.write(PartJson.read(schema, new Located(json)), false), Map.of());
  }

  /** The declaration of a schema's document element. */
  public static Declaration documentElement(Node schema) {
    return schema.children().get(0).declared;
  }

  public Node schema() {
    return root.shape;
  }

  public <T> Optional<T> find(Leaf<T> leaf) {
    return root.find(leaf);
  }

  public <T> XmlData with(Leaf<T> leaf, T value) {
    return new XmlData(root.with(leaf, value));
  }

  /** Makes several changes, between which the document need not be valid. */
  public XmlData edit(UnaryOperator<Part> change) {
    return new XmlData(change.apply(root));
  }

  @Override
  public String text() {
    return PartWriter.write(root, false);
  }

  /** The same with an element on each line. */
  public String indented() {
    return PartWriter.write(root, true);
  }

  @Override
  public ObjectNode json() {
    return (ObjectNode) PartJson.write(root);
  }
}
