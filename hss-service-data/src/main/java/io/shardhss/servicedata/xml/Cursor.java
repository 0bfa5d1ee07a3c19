package io.shardhss.servicedata.xml;

import static io.shardhss.servicedata.value.ServiceDataException.require;
import static java.util.Objects.requireNonNullElse;

import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.value.ServiceDataException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.namespace.QName;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** A parser within the content of one ServiceData. It reads nothing from elsewhere. */
final class Cursor {
  static final int MAX_DEPTH = 64;

  private static final Pattern DECLARATION = Pattern.compile("^\\uFEFF?\\s*<\\?xml\\s[^>]*>");
  private static final Pattern PREFIX = Pattern.compile("[\\p{L}\\p{M}\\p{N}_.\\xB7-]++(:)?");

  private final XMLStreamReader xml;
  private long repeated;

  /** A piece of reading. */
  interface Reading<T> {
    T from(Cursor cursor) throws XMLStreamException;
  }

  private Cursor(XMLStreamReader xml) {
    this.xml = xml;
  }

  /** The reading starts on the ServiceData, which declares the {@code namespaces}. */
  static <T> T read(String content, Map<String, String> namespaces, Reading<T> reading) {
    Map<String, String> declarations = new HashMap<>();
    namespaces.forEach((prefix, uri) -> declarations.put(Markup.xmlns(prefix), uri));
    String body =
        DECLARATION
            .matcher(Content.limited(content))
            .replaceFirst(found -> found.group().replaceAll("[^\\n]", ""));
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_COALESCING, true);
    try {
      XMLStreamReader xml =
          factory.createXMLStreamReader(
              new StringReader(
                  "<ServiceData"
                      + Markup.attributes(declarations)
                      + ">"
                      + body
                      + "</ServiceData>"));
      xml.next();
      T result = reading.from(new Cursor(xml));
      while (xml.hasNext()) {
        xml.next();
      }
      return result;
    } catch (XMLStreamException malformed) {
      require(!content.contains("<!DOCTYPE"), () -> "the XML must not have a DOCTYPE");
      Location at = malformed.getLocation();
      throw new ServiceDataException(
          "the XML is not well-formed"
              + (at == null ? "" : " at line " + at.getLineNumber())
              + ": "
              + reason(malformed));
    }
  }

  /** The JDK puts the place first, and gives a fault with namespaces as a URL. */
  private static String reason(XMLStreamException malformed) {
    String text = String.valueOf(malformed.getMessage()).replaceFirst("(?s).*?Message: ", "");
    return text.startsWith("http:")
        ? text.replaceFirst("[^#]*#(\\w+)\\?(.*)", "$1 ($2)").replace("&", ", ")
        : text;
  }

  /** Goes to the next child element, and says false at the end of this one instead. */
  boolean nextChild(StringBuilder text) throws XMLStreamException {
    while (xml.next() != XMLStreamConstants.START_ELEMENT && !xml.isEndElement()) {
      if (xml.isCharacters()) {
        text.append(xml.getText());
      }
    }
    return xml.isStartElement();
  }

  QName name() {
    return xml.getName();
  }

  int line() {
    return xml.getLocation().getLineNumber();
  }

  Map<QName, String> attributes() {
    Map<QName, String> attributes = new LinkedHashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(xml.getAttributeName(i), xml.getAttributeValue(i));
    }
    return attributes;
  }

  /**
   * Declares the prefixes in force that a text may use: a value such as xsi:type's can hold one.
   */
  Map<String, String> declarationsFor(CharSequence text) {
    Map<String, String> declarations = new TreeMap<>();
    for (Matcher word = PREFIX.matcher(text); word.find(); ) {
      String prefix = word.group().replace(":", "");
      String uri =
          word.group(1) == null || prefix.matches("xml(ns)?") ? null : xml.getNamespaceURI(prefix);
      if (uri != null) {
        declarations.computeIfAbsent(Markup.xmlns(prefix), unused -> repeat(uri));
      }
    }
    return declarations;
  }

  /** One declaration that many unknown elements each need could fill the memory. */
  private String repeat(String namespace) {
    repeated += namespace.length();
    require(
        repeated <= Content.MAX_LENGTH,
        () ->
            "the namespaces of the unknown parts add up to over "
                + Content.MAX_LENGTH
                + " characters");
    return namespace;
  }

  /** This element as text that means the same anywhere. */
  String copy(int depth) throws XMLStreamException {
    String name = Markup.qualified(xml.getPrefix(), xml.getLocalName());
    Map<String, String> attributes = written();
    attributes.put("xmlns", repeat(requireNonNullElse(xml.getNamespaceURI(""), "")));
    StringBuilder content = new StringBuilder();
    copyContent(content, depth);
    declarationsFor(name + Markup.attributes(attributes) + content)
        .forEach(attributes::putIfAbsent);
    return "<" + name + Markup.attributes(attributes) + content;
  }

  /** From the end of the start tag to the end of the element. */
  private void copyContent(StringBuilder out, int depth) throws XMLStreamException {
    require(depth <= MAX_DEPTH, () -> "the XML is nested more than " + MAX_DEPTH + " deep");
    int start = out.append('>').length();
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isStartElement()) {
        out.append('<').append(Markup.qualified(xml.getPrefix(), xml.getLocalName()));
        copyContent(out.append(Markup.attributes(written())), depth + 1);
      } else if (xml.isCharacters()) {
        out.append(Markup.text(xml.getText()));
      } else if (xml.getEventType() == XMLStreamConstants.COMMENT) {
        out.append("<!--").append(xml.getText()).append("-->");
      } else {
        out.append("<?").append(xml.getPITarget()).append(' ').append(xml.getPIData()).append("?>");
      }
    }
    if (out.length() == start) {
      out.insert(start - 1, '/');
    } else {
      out.append("</").append(Markup.qualified(xml.getPrefix(), xml.getLocalName())).append('>');
    }
  }

  /** The attributes and namespace declarations of this start tag. */
  private Map<String, String> written() {
    Map<String, String> all = new TreeMap<>();
    for (int i = 0; i < xml.getNamespaceCount(); i++) {
      all.put(
          Markup.xmlns(xml.getNamespacePrefix(i)), requireNonNullElse(xml.getNamespaceURI(i), ""));
    }
    attributes()
        .forEach(
            (name, value) ->
                all.put(Markup.qualified(name.getPrefix(), name.getLocalPart()), value));
    return all;
  }
}
