package io.shardhss.http.xcap;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.w3c.dom.Text;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSSerializer;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads and writes pieces of XML. It reads nothing from elsewhere. */
final class Fragments {
  static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  static final int MAX_DEPTH = 32;

  private static final Pattern PROLOG = Pattern.compile("^\\uFEFF?\\s*(<\\?xml\\s[^>]*>)?");

  private Fragments() {}

  /**
   * The one element of a text.
   *
   * @param namespaces those in scope around it, by their prefixes
   * @param fault the kind of conflict if it is not that
   */
  static Element element(String text, Map<String, String> namespaces, String fault) {

    if (text.contains("<!DOCTYPE")) {
      throw XcapException.conflict(fault, "the XML must not have a DOCTYPE");
    }
    Element scope =
        parse(
            "<scope"
                + declarations(namespaces)
                + ">"
                + PROLOG.matcher(text).replaceFirst("")
                + "</scope>",
            fault);
    if (children(scope).size() != 1
        || nodes(scope.getChildNodes())
            .anyMatch(node -> node instanceof Text words && !words.getData().isBlank())) {
      throw XcapException.conflict(fault, "the body must be one element");
    }
    return children(scope).get(0);
  }

  /** An attribute's value. RFC 4825 puts quotes around it, and most clients do not. */
  static String attributeValue(String text) {
    String bare = text.strip().replaceFirst("(?s)^([\"'])(.*)\\1$", "$2");
    return parse("<scope value=\"" + bare.replace("\"", "&quot;") + "\"/>", "not-xml-att-value")
        .getAttribute("value");
  }

  /** It declares the namespaces that the element uses, so that it can be read alone. */
  static String print(Element element) {
    LSSerializer serializer =
        ((DOMImplementationLS) element.getOwnerDocument().getImplementation()).createLSSerializer();
    serializer.getDomConfig().setParameter("xml-declaration", false);
    return serializer.writeToString(element);
  }

  /** Each with a space before it. */
  static String declarations(Map<String, String> namespaces) {
    return namespaces.entrySet().stream()
        .map(
            one ->
                " xmlns"
                    + (one.getKey().isEmpty() ? "" : ":")
                    + one.getKey()
                    + "=\""
                    + escape(one.getValue())
                    + '"')
        .collect(Collectors.joining());
  }

  static String escape(String value) {
    return value.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }

  static List<Element> children(Node parent) {
    return nodes(parent.getChildNodes())
        .filter(Element.class::isInstance)
        .map(Element.class::cast)
        .toList();
  }

  /** In the document's order. */
  static List<Element> descendants(Element parent) {
    return nodes(parent.getElementsByTagName("*")).map(Element.class::cast).toList();
  }

  private static Stream<Node> nodes(NodeList list) {
    return IntStream.range(0, list.getLength()).mapToObj(list::item);
  }

  private static Element parse(String text, String fault) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", Integer.toString(MAX_DEPTH + 1));
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(new InputSource(new StringReader(text))).getDocumentElement();
    } catch (SAXException wrong) {
      String cause = String.valueOf(wrong.getMessage());
      throw cause.contains("maxElementDepth")
          ? XcapException.conflict(
              "constraint-failure", "the XML may be nested " + MAX_DEPTH + " deep")
          : XcapException.conflict(fault, cause);
    } catch (ParserConfigurationException | IOException never) {
      throw new IllegalStateException(never);
    }
  }
}
