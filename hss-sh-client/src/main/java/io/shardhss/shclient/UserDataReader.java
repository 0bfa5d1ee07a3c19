package io.shardhss.shclient;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringReader;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Reads Sh-Data. ServiceData must come back character for character, and the JDK's parser gives no
 * offsets. So a scanner follows the parser from tag to tag, and the data is cut from the text.
 */
final class UserDataReader {
  private static final int MAX_DEPTH = 256;
  private static final Pattern ENCODING =
      Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*['\"](?!(?i:UTF-16))([\\w.-]+)");
  private static final Pattern PROLOG = Pattern.compile("^\\x{FEFF}?\\s*+(<\\?xml\\s[^>]*+>)?");

  /** A comment, CDATA or an instruction, or else in the group a tag. */
  private static final Pattern MARKUP =
      Pattern.compile(
          "(?s)<!--.*?-->|<!\\[CDATA\\[.*?]]>|<\\?.*?\\?>|(<(?:[^>'\"]++|'[^']*+'|\"[^\"]*+\")*+>)");

  private final String text;
  private final XMLStreamReader xml;
  private final Matcher tag;
  private final List<RepositoryItem> items = new ArrayList<>();
  private final Map<String, List<String>> values = new HashMap<>();

  private UserDataReader(String text) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
    this.text = text;
    xml = factory.createXMLStreamReader(new StringReader(text));
    tag = MARKUP.matcher(text);
  }

  static UserData read(byte[] document) throws ProtocolException {
    try {
      String text = charset(document).newDecoder().decode(ByteBuffer.wrap(document)).toString();
      // trim also drops the NUL with which a program in C may end its string.
      String body = PROLOG.matcher(text).replaceFirst("").trim();
      return body.isEmpty() ? UserData.NONE : new UserDataReader(body).document();
    } catch (CharacterCodingException wrong) {
      throw new ProtocolException("the XML is not in the encoding that it names");
    } catch (XMLStreamException | IllegalArgumentException wrong) {
      throw new ProtocolException(
          "the XML is not valid Sh-Data: " + String.valueOf(wrong.getMessage()).replace('\n', ' '));
    }
  }

  /** XML 1.0 appendix F. Some writers declare UTF-16, though their bytes show that it is not. */
  private static Charset charset(byte[] document) {
    String start = new String(document, 0, Math.min(256, document.length), ISO_8859_1);
    if (start.startsWith("\0<") || start.startsWith("\376\377")) {
      return UTF_16BE;
    }
    if (start.startsWith("<\0") || start.startsWith("\377\376")) {
      return UTF_16LE;
    }
    Matcher declared = ENCODING.matcher(start);
    return declared.lookingAt() ? Charset.forName(declared.group(1)) : UTF_8;
  }

  private UserData document() throws XMLStreamException {
    if (!nextChild(new StringBuilder()) || !xml.getLocalName().equals("Sh-Data")) {
      throw new XMLStreamException("its root is not Sh-Data");
    }
    Map<String, String> scope = scope(Map.of());
    while (nextChild(new StringBuilder())) {
      if (xml.getLocalName().equals("RepositoryData")) {
        items.add(item(scope(scope)));
      } else {
        element(values);
      }
    }
    while (xml.hasNext()) {
      xml.next();
    }
    return new UserData(text, items, values, null);
  }

  private RepositoryItem item(Map<String, String> scope) throws XMLStreamException {
    Map<String, String> fields = new HashMap<>();
    Map<String, String> namespaces = Map.of();
    String data = null;
    while (nextChild(new StringBuilder())) {
      if (xml.getLocalName().equals("ServiceData")) {
        namespaces = scope(scope);
        int from = tag.end();
        element(new HashMap<>());
        data = text.substring(from, Math.max(from, tag.start()));
      } else {
        fields.put(xml.getLocalName(), element(new HashMap<>()));
      }
    }
    String service = fields.get("ServiceIndication");
    String number = fields.getOrDefault("SequenceNumber", data == null ? "0" : "");
    if (service == null || number.isEmpty()) {
      throw new XMLStreamException(
          "RepositoryData lacks its ServiceIndication or its SequenceNumber");
    }
    return new RepositoryItem(service, Integer.parseInt(number), data, namespaces);
  }

  /**
   * Reads to the end of the current element. It notes the text of each element, and gives its own.
   */
  private String element(Map<String, List<String>> noted) throws XMLStreamException {
    String name = xml.getLocalName();
    StringBuilder characters = new StringBuilder();
    while (nextChild(characters)) {
      element(noted);
    }
    String value = characters.toString().strip();
    noted.computeIfAbsent(name, any -> new ArrayList<>()).add(value);
    return value;
  }

  /** Moves to the next start tag, or else to the end of the current element. */
  private boolean nextChild(StringBuilder characters) throws XMLStreamException {
    boolean inEmptyTag = xml.isStartElement() && text.charAt(tag.end() - 2) == '/';
    while (xml.next() != XMLStreamConstants.START_ELEMENT && !xml.isEndElement()) {
      if (xml.getEventType() == XMLStreamConstants.DTD) {
        throw new XMLStreamException("it has a DOCTYPE");
      }
      if (xml.isCharacters()) {
        characters.append(xml.getText());
      }
    }
    for (boolean found = inEmptyTag; !found; ) {
      found = !tag.find() || tag.start(1) >= 0;
    }
    return xml.isStartElement();
  }

  /** The prefixes that are bound inside the current element. */
  private Map<String, String> scope(Map<String, String> outer) {
    Map<String, String> inner = new HashMap<>(outer);
    IntStream.range(0, xml.getNamespaceCount())
        .filter(index -> xml.getNamespacePrefix(index) != null)
        .forEach(index -> inner.put(xml.getNamespacePrefix(index), xml.getNamespaceURI(index)));
    return inner;
  }
}
