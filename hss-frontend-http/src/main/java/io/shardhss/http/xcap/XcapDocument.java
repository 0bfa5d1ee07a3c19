package io.shardhss.http.xcap;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.http.server.EntityTags;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Attr;
import org.w3c.dom.DOMException;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/** A working copy of a document, with the operations of RFC 4825 §8.2 to §8.4 on its nodes. */
final class XcapDocument {
  static final String ELEMENT = "application/xcap-el+xml";

  private final String mediaType;
  private final String tag;

  /** The parent of the document's element. */
  private final Node top;

  XcapDocument(String mediaType, String text) {
    this.mediaType = mediaType;
    tag = EntityTags.tag(text.getBytes(UTF_8));
    top = Fragments.element(text, Map.of(), "not-well-formed").getParentNode();
  }

  /** The entity tag that all its nodes had before any change (§7.11). */
  String tag() {
    return tag;
  }

  Element root() {
    return Fragments.children(top).get(0);
  }

  boolean has(NodeSelector selector) {
    return element(selector.steps())
        .filter(
            found ->
                selector.attribute().map(name -> attribute(found, name).isPresent()).orElse(true))
        .isPresent();
  }

  XcapResponse get(NodeSelector selector) {
    if (selector.steps().isEmpty()) {
      return XcapResponse.of(mediaType, Fragments.DECLARATION + Fragments.print(root()));
    }
    Element element = existing(selector);
    if (selector.namespaces()) {
      return XcapResponse.of("application/xcap-ns+xml", bindingsOf(element));
    }
    return selector
        .attribute()
        .flatMap(name -> attribute(element, name))
        .map(
            found ->
                XcapResponse.of("application/xcap-att+xml", Fragments.escape(found.getValue())))
        .orElseGet(() -> XcapResponse.of(ELEMENT, Fragments.print(element)));
  }

  /** {@code prefixes} may be used in the body without being declared. */
  void put(NodeSelector selector, String body, Map<String, String> prefixes) {
    List<NodeSelector.Step> steps = selector.steps();
    if (selector.attribute().isPresent()) {
      putAttribute(parent(steps), selector.attribute().get(), Fragments.attributeValue(body));
    } else {
      Node parent = parent(steps.subList(0, Math.max(0, steps.size() - 1)));
      Map<String, String> scope = new HashMap<>(prefixes);
      scope.put("", root().getNamespaceURI());
      scope.putAll(namespacesAt(parent));
      Node given =
          top.getOwnerDocument()
              .importNode(
                  Fragments.element(
                      body, scope, steps.isEmpty() ? "not-well-formed" : "not-xml-frag"),
                  true);
      Optional<Node> old = steps.isEmpty() ? Optional.of(root()) : element(steps);
      old.ifPresentOrElse(
          found -> parent.replaceChild(given, found),
          () -> insert(parent, steps.get(steps.size() - 1), given));
      require(
          steps.isEmpty() || element(steps).equals(Optional.of(given)),
          "cannot-insert",
          "the URI would not select the element that is given");
    }
    require(
        has(selector) && Fragments.children(top).size() == 1,
        "cannot-insert",
        "the URI would not select what is given");
  }

  /** The selector must name an element or an attribute. */
  void delete(NodeSelector selector) {
    Element element = existing(selector);
    selector
        .attribute()
        .flatMap(name -> attribute(element, name))
        .ifPresentOrElse(
            element::removeAttributeNode, () -> element.getParentNode().removeChild(element));
    require(!has(selector), "cannot-delete", "the URI would then select another element");
  }

  private Element existing(NodeSelector selector) {
    if (!has(selector)) {
      throw new XcapException(404, "the node selector matches nothing, or several elements");
    }
    return (Element) element(selector.steps()).orElseThrow();
  }

  private Node parent(List<NodeSelector.Step> steps) {
    return element(steps)
        .orElseThrow(() -> XcapException.conflict("no-parent", "the parent does not exist"));
  }

  /** Each step must lead to exactly one element. */
  private Optional<Node> element(List<NodeSelector.Step> steps) {
    Node at = top;
    for (NodeSelector.Step step : steps) {
      List<Element> named = named(at, step.name());
      List<Element> found =
          IntStream.range(0, named.size())
              .filter(index -> step.position().orElse(index + 1) == index + 1)
              .mapToObj(named::get)
              .filter(
                  one ->
                      step.test()
                          .map(
                              test ->
                                  attribute(one, test.getKey())
                                      .filter(value -> value.getValue().equals(test.getValue()))
                                      .isPresent())
                          .orElse(true))
              .toList();
      if (found.size() != 1) {
        return Optional.empty();
      }
      at = found.get(0);
    }
    return Optional.of(at);
  }

  /** Phones leave out the prefix of {@code cp:ruleset}, so a name without one has any namespace. */
  private static List<Element> named(Node parent, QName name) {
    return Fragments.children(parent).stream()
        .filter(
            child ->
                name.getLocalPart().equals("*")
                    || (name.getLocalPart().equals(child.getLocalName())
                        && (name.getPrefix().isEmpty()
                            || name.getNamespaceURI().equals(child.getNamespaceURI()))))
        .toList();
  }

  /** §8.2.3: at its position, else after the last of its name, else at the end. */
  private static void insert(Node parent, NodeSelector.Step step, Node given) {
    List<Element> named = named(parent, step.name());
    int before = Math.min(step.position().orElse(Integer.MAX_VALUE) - 1, named.size());
    parent.insertBefore(
        given,
        named.isEmpty()
            ? null
            : before <= 0 ? named.get(0) : named.get(before - 1).getNextSibling());
  }

  private static void putAttribute(Node element, QName name, String value) {
    try {
      ((Element) element)
          .setAttributeNS(
              namespaceOf(name),
              (name.getPrefix().isEmpty() ? "" : name.getPrefix() + ":") + name.getLocalPart(),
              value);
    } catch (DOMException wrong) {
      throw XcapException.conflict("cannot-insert", "no attribute can have that name");
    }
  }

  private static Optional<Attr> attribute(Node element, QName name) {
    return Optional.ofNullable(
        ((Element) element).getAttributeNodeNS(namespaceOf(name), name.getLocalPart()));
  }

  private static @Nullable String namespaceOf(QName name) {
    return name.getNamespaceURI().isEmpty() ? null : name.getNamespaceURI();
  }

  /** §10: an empty element of the same name, which declares all that is in scope. */
  private static String bindingsOf(Element element) {
    return "<" + element.getTagName() + Fragments.declarations(namespacesAt(element)) + "/>";
  }

  private static Map<String, String> namespacesAt(Node node) {
    Map<String, String> scope = new TreeMap<>();
    for (Node at = node; at instanceof Element; at = at.getParentNode()) {
      NamedNodeMap attributes = at.getAttributes();
      IntStream.range(0, attributes.getLength())
          .mapToObj(attributes::item)
          .filter(one -> XMLConstants.XMLNS_ATTRIBUTE_NS_URI.equals(one.getNamespaceURI()))
          .forEach(
              one ->
                  scope.putIfAbsent(
                      one.getPrefix() == null ? "" : one.getLocalName(), one.getNodeValue()));
    }
    return scope;
  }

  private static void require(boolean condition, String kind, String otherwise) {
    if (!condition) {
      throw XcapException.conflict(kind, otherwise);
    }
  }
}
