package io.shardhss.diameter.xml;

import static java.util.Objects.requireNonNull;
import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import com.ctc.wstx.api.WstxInputProperties;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLInputFactory2;
import org.codehaus.stax2.XMLStreamReader2;

/** Reads a document. ServiceData is cut from the text, never rebuilt. */
public final class ShDataReader {
  static final int MAX_DEPTH = 256;

  /** The parser searches them all for each element. */
  private static final int MAX_BINDINGS = 256;

  private static final XMLInputFactory FACTORY = factory();
  private static final Pattern NUMBER = Pattern.compile("\\+?0*[0-9]{1,5}");
  private static final Pattern PREFIX =
      Pattern.compile("(?<![\\p{L}\\p{M}\\p{N}_.·-])([\\p{L}\\p{M}\\p{N}_.·-]++):");

  private final String text;
  private final XMLStreamReader2 xml;
  private int bindings;

  private ShDataReader(String text) throws XMLStreamException {
    this.text = text;
    this.xml = (XMLStreamReader2) FACTORY.createXMLStreamReader(new StringReader(text));
  }

  /** Throws {@link InvalidValueException} unless the document is well-formed Sh-Data. */
  public static ShData read(byte[] document) {
    return read(XmlText.decode(document));
  }

  /** Checks that content which came by another way can stand in a document. */
  public static ServiceData embeddable(ServiceData data) {
    RepositoryData item =
        new RepositoryData(new ServiceIndication("any"), SequenceNumber.NEW, data);
    ServiceData read =
        read(XmlWriter.element(
                "Sh-Data", XmlWriter.element("RepositoryData", ShDataWriter.item(item))))
            .items()
            .get(0)
            .data();
    Checks.require(
        read != null && read.content().equals(data.content()), "the tags are not balanced");
    return requireNonNull(read);
  }

  private static ShData read(String text) {
    Checks.require(!text.isBlank(), "the document is empty");
    try {
      return new ShDataReader(Checks.text("the document", text, Integer.MAX_VALUE)).document();
    } catch (XMLStreamException malformed) {
      throw new InvalidValueException(
          "the XML is not well-formed: "
              + Checks.quote(
                  String.valueOf(malformed.getMessage()).lines().findFirst().orElse("")));
    }
  }

  private ShData document() throws XMLStreamException {
    while (xml.next() != START_ELEMENT) {
      Checks.require(xml.getEventType() != DTD, "the document must not have a DOCTYPE");
    }
    Checks.require(xml.getLocalName().equals("Sh-Data"), "the root element must be Sh-Data");
    Map<String, String> scope = scope(Map.of());
    int outer = bindings;
    List<RepositoryData> items = new ArrayList<>();
    ShData.Node ims = null;
    while (xml.nextTag() == START_ELEMENT) {
      if (xml.getLocalName().equals("RepositoryData")) {
        items.add(item(scope(scope)));
        bindings = outer;
      } else if (xml.getLocalName().equals("Sh-IMS-Data")) {
        Checks.require(ims == null, "Sh-Data has Sh-IMS-Data twice");
        ims = node();
      } else {
        skip();
      }
    }
    while (xml.hasNext()) {
      xml.next();
    }
    xml.close(); // Hands its buffers on to the next reader.
    return new ShData(items, ims);
  }

  /** Reads the current element whole. */
  private ShData.Node node() throws XMLStreamException {
    descend();
    String name = xml.getLocalName();
    StringBuilder content = new StringBuilder();
    List<ShData.Node> children = new ArrayList<>();
    while (xml.next() != END_ELEMENT) {
      if (xml.isStartElement()) {
        children.add(node());
      } else if (xml.isCharacters() || xml.getEventType() == XMLStreamConstants.CDATA) {
        content.append(xml.getText());
      }
    }
    bindings -= xml.getNamespaceCount();
    return new ShData.Node(name, content.toString().strip(), children);
  }

  /** A missing ServiceData deletes, so a misspelt one must not pass for an extension. */
  private RepositoryData item(Map<String, String> scope) throws XMLStreamException {
    String namespace = xml.getNamespaceURI();
    Set<String> seen = new HashSet<>();
    String service = null;
    String sequence = null;
    ServiceData data = null;
    while (xml.nextTag() == START_ELEMENT) {
      String name = xml.getLocalName();
      boolean foreign = !Objects.equals(namespace, xml.getNamespaceURI());
      switch (name) {
        case "ServiceIndication" -> service = xml.getElementText();
        case "SequenceNumber" -> sequence = xml.getElementText().strip();
        case "ServiceData" -> data = serviceData(scope(scope));
        default -> {
          Checks.require(
              foreign || name.equals("Extension"),
              "RepositoryData has no element " + Checks.quote(name));
          skip();
          continue;
        }
      }
      Checks.require(seen.add(name), "RepositoryData has " + name + " twice");
    }
    if (service == null || sequence == null) {
      throw new InvalidValueException(
          "RepositoryData lacks " + (service == null ? "ServiceIndication" : "SequenceNumber"));
    }
    Checks.matching(NUMBER, sequence, "a SequenceNumber between 0 and 65535");
    return new RepositoryData(
        new ServiceIndication(service), new SequenceNumber(Integer.parseInt(sequence)), data);
  }

  private ServiceData serviceData(Map<String, String> scope) throws XMLStreamException {
    boolean empty = xml.isEmptyElement();
    int from = (int) xml.getLocationInfo().getEndingCharOffset();
    skip();
    String content =
        empty
            ? ""
            : text.substring(
                from, text.lastIndexOf('<', (int) xml.getLocationInfo().getEndingCharOffset() - 1));
    // A prefix may be used in a value too, as in xsi:type, so the text is searched for it.
    Map<String, String> used = new HashMap<>();
    Matcher prefix = PREFIX.matcher(content);
    while (used.size() < scope.size() && prefix.find()) {
      Optional.ofNullable(scope.get(prefix.group(1)))
          .ifPresent(uri -> used.put(prefix.group(1), uri));
    }
    return new ServiceData(content, used);
  }

  /** The prefixes that are bound inside the current element. */
  private Map<String, String> scope(Map<String, String> outer) {
    bind();
    Map<String, String> scope = new HashMap<>(outer);
    for (int i = 0; i < xml.getNamespaceCount(); i++) {
      String prefix = xml.getNamespacePrefix(i);
      if (prefix != null && !prefix.isEmpty()) {
        scope.put(prefix, xml.getNamespaceURI(i));
      }
    }
    return scope;
  }

  /** Reads to the end of the current element, checking all that it holds. */
  private void skip() throws XMLStreamException {
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      if (event == START_ELEMENT) {
        depth++;
        descend();
      } else if (event == END_ELEMENT) {
        depth--;
        bindings -= depth > 0 ? xml.getNamespaceCount() : 0;
      }
    }
  }

  private void descend() {
    bind();
    Checks.require(xml.getDepth() <= MAX_DEPTH, "elements may be nested " + MAX_DEPTH + " deep");
  }

  private void bind() {
    bindings += xml.getNamespaceCount();
    Checks.require(
        bindings <= MAX_BINDINGS,
        "at most " + MAX_BINDINGS + " namespaces may be declared around an element");
  }

  private static XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newFactory(); // Woodstox: the JDK's has no offsets.
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    factory.setProperty(XMLInputFactory2.P_INTERN_NAMES, false);
    factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, Integer.MAX_VALUE);
    return factory;
  }
}
