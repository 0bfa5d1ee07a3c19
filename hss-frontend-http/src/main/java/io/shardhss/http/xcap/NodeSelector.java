package io.shardhss.http.xcap;

import io.shardhss.core.model.value.Checks;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;

/**
 * The part of a document that a request is about (RFC 4825 §6.3).
 *
 * @param steps none for the whole document
 * @param attribute the attribute of the last step's element, if that is meant
 * @param namespaces whether the namespace bindings at that element are meant
 */
record NodeSelector(List<Step> steps, Optional<QName> attribute, boolean namespaces) {
  static final NodeSelector DOCUMENT = new NodeSelector(List.of(), Optional.empty(), false);
  static final int MAX_STEPS = 16;

  private static final String NCNAME = "[\\p{L}_][\\p{L}\\p{N}_.-]*+";
  private static final String QNAME = NCNAME + "(?::" + NCNAME + ")?+";
  private static final Pattern STEP =
      Pattern.compile(
          "(\\*|"
              + QNAME
              + ")(?:\\[([0-9]{1,9})])?(?:\\[@("
              + QNAME
              + ")=(\"[^\"]*+\"|'[^']*+')])?(?:/(?!\\z)|\\z)");
  private static final Pattern ATTRIBUTE = Pattern.compile("@(" + QNAME + ")");
  private static final Pattern BINDING =
      Pattern.compile("xmlns\\(\\s*+(" + NCNAME + ")\\s*+=\\s*+([^()\\s]++)\\s*+\\)");
  private static final String BINDINGS = "namespace::*";

  /**
   * One step down.
   *
   * @param name its local part may be {@code *}. Without a prefix it has no namespace here.
   * @param position among the elements of that name, from 1
   * @param test an attribute with the value that it must have
   */
  record Step(QName name, OptionalInt position, Optional<Map.Entry<QName, String>> test) {}

  /**
   * The prefixes that a query binds (§6.4). Any other part of it is ignored, as XPointer has it.
   */
  static Map<String, String> bindings(String query) {
    return BINDING
        .matcher(query)
        .results()
        .filter(found -> !found.group(1).matches("xml(ns)?"))
        .collect(
            Collectors.toMap(
                found -> found.group(1), found -> found.group(2), (earlier, later) -> later));
  }

  static NodeSelector parse(String text, Map<String, String> prefixes) {
    List<Step> steps = new ArrayList<>();
    Matcher step = STEP.matcher(text);
    int at = 0;
    for (; step.region(at, text.length()).lookingAt(); at = step.end()) {
      if (steps.size() == MAX_STEPS) {
        throw new XcapException(400, "a node selector may have " + MAX_STEPS + " steps");
      }
      steps.add(
          new Step(
              name(step.group(1), prefixes),
              step.group(2) == null
                  ? OptionalInt.empty()
                  : OptionalInt.of(Integer.parseInt(step.group(2))),
              step.group(3) == null
                  ? Optional.empty()
                  : Optional.of(Map.entry(name(step.group(3), prefixes), value(step.group(4))))));
    }
    String rest = text.substring(at);
    Matcher attribute = ATTRIBUTE.matcher(rest);
    if (steps.isEmpty() || !(rest.isEmpty() || rest.equals(BINDINGS) || attribute.matches())) {
      throw new XcapException(400, "the node selector is wrong from " + Checks.quote(rest) + " on");
    }
    return new NodeSelector(
        List.copyOf(steps),
        attribute.matches() ? Optional.of(name(attribute.group(1), prefixes)) : Optional.empty(),
        rest.equals(BINDINGS));
  }

  private static String value(String quoted) {
    try {
      return quoted.contains("&")
          ? Fragments.attributeValue(quoted)
          : quoted.substring(1, quoted.length() - 1);
    } catch (XcapException wrong) {
      throw new XcapException(
          400, Checks.quote(quoted) + " in the node selector is not the value of an attribute");
    }
  }

  private static QName name(String written, Map<String, String> prefixes) {
    int colon = written.indexOf(':');
    if (colon < 0) {
      return new QName(written);
    }
    String prefix = written.substring(0, colon);
    String namespace =
        prefix.equals(XMLConstants.XML_NS_PREFIX) ? XMLConstants.XML_NS_URI : prefixes.get(prefix);
    if (namespace == null) {
      throw new XcapException(
          400, "the query must bind the prefix, as in ?xmlns(" + prefix + "=NAMESPACE)");
    }
    return new QName(namespace, written.substring(colon + 1), prefix);
  }
}
