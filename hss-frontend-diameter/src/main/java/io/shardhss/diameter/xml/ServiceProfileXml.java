package io.shardhss.diameter.xml;

import static io.shardhss.diameter.xml.XmlWriter.element;

import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.settings.Trigger;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.provisioning.SettingsRequest;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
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
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** A service profile as the XML of TS 29.228 Annex E, in which other HSSs keep theirs. */
public final class ServiceProfileXml {
  private static final String CRITERION = "InitialFilterCriteria";
  private static final int MAX_DEPTH = 32;

  /** Those of Jinja, of the shell and of Python. A regular expression's {@code \p{L}} is none. */
  private static final Pattern VARIABLE =
      Pattern.compile("\\{\\{[^}]*}*|\\{%[^}]*}?|\\$\\{[^}]*}?|(?<!\\\\[pP])\\{[A-Za-z_]\\w*}");

  private ServiceProfileXml() {}

  public static String of(ServiceProfile profile) {
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        + element(
            "ServiceProfile",
            "\n"
                + profile.ownCriteria().stream()
                    .map(criterion -> "  " + CriteriaXml.of(criterion) + "\n")
                    .collect(Collectors.joining())
                + new XmlWriter()
                    .add(1, XmlWriter.leaves("SharedIFCSetID", profile.sharedSets()))
                    .close())
        + "\n";
  }

  /**
   * Reads the criteria and the shared sets, whatever stands around them. Identities are passed
   * over.
   */
  public static SettingsRequest.PutProfile read(ProfileName name, byte[] document) {
    Element root = parse(XmlText.decode(document));
    List<Element> criteria =
        root.getLocalName().equals(CRITERION) ? List.of(root) : within(root, CRITERION);
    Checks.require(
        !criteria.isEmpty()
            || root.getLocalName().equals("ServiceProfile")
            || !within(root, "ServiceProfile").isEmpty(),
        "the document has no ServiceProfile and no " + CRITERION);
    List<Node> parents = criteria.stream().map(Node::getParentNode).distinct().toList();
    Checks.require(
        parents.size() <= 1,
        "the document has several service profiles with criteria; store each by itself");
    criteria.forEach(criterion -> requireNoVariable(criterion.getTextContent()));
    // A template's condition may stand between the criteria.
    parents.stream()
        .flatMap(parent -> nodes(parent.getChildNodes()))
        .filter(node -> node.getNodeType() == Node.TEXT_NODE)
        .forEach(text -> requireNoVariable(text.getNodeValue()));
    return new SettingsRequest.PutProfile(
        name,
        new ServiceProfile(criteria.stream().map(ServiceProfileXml::criterion).toList()),
        within(root, "SharedIFCSetID").stream().map(ServiceProfileXml::number).toList());
  }

  private static FilterCriterion criterion(Element element) {
    only(element, "Priority", "TriggerPoint", "ApplicationServer", "ProfilePartIndicator");
    Element server =
        only(get(element, "ApplicationServer"), "ServerName", "DefaultHandling", "ServiceInfo");
    return new FilterCriterion(
        number(get(element, "Priority")),
        find(element, "TriggerPoint").map(ServiceProfileXml::trigger).orElse(null),
        new ServerName(text(get(server, "ServerName"))),
        find(server, "DefaultHandling")
            .map(code -> coded(code, FilterCriterion.DefaultHandling.values()))
            .orElse(null),
        find(server, "ServiceInfo")
            .map(Element::getTextContent)
            .filter(info -> !info.isEmpty())
            .orElse(null),
        !within(server, "IncludeRegisterRequest").isEmpty(),
        !within(server, "IncludeRegisterResponse").isEmpty(),
        find(element, "ProfilePartIndicator")
            .map(code -> coded(code, FilterCriterion.ProfilePart.values()))
            .orElse(null),
        List.of());
  }

  private static Trigger trigger(Element element) {
    only(element, "ConditionTypeCNF", "SPT");
    return new Trigger(
        flag(get(element, "ConditionTypeCNF")),
        within(element, "SPT").stream().map(ServiceProfileXml::point).toList());
  }

  private static Trigger.Point point(Element element) {
    only(
        element,
        "ConditionNegated",
        "Group",
        "RequestURI",
        "Method",
        "SIPHeader",
        "SessionCase",
        "SessionDescription");
    return new Trigger.Point(
        within(element, "Group").stream().map(ServiceProfileXml::number).toList(),
        find(element, "ConditionNegated").filter(ServiceProfileXml::flag).isPresent(),
        find(element, "RequestURI").map(ServiceProfileXml::text).orElse(null),
        find(element, "Method").map(ServiceProfileXml::text).orElse(null),
        find(element, "SIPHeader").map(header -> match(header, "Header")).orElse(null),
        find(element, "SessionCase")
            .map(code -> coded(code, Trigger.SessionCase.values()))
            .orElse(null),
        find(element, "SessionDescription").map(line -> match(line, "Line")).orElse(null),
        within(element, "RegistrationType").stream()
            .map(code -> coded(code, Trigger.RegistrationType.values()))
            .toList());
  }

  private static Trigger.Match match(Element element, String name) {
    only(element, name, "Content");
    return new Trigger.Match(
        text(get(element, name)),
        find(element, "Content").map(Element::getTextContent).orElse(null));
  }

  private static void requireNoVariable(String text) {
    Matcher variable = VARIABLE.matcher(text);
    if (variable.find()) {
      throw new InvalidValueException(
          "the criteria have the template variable "
              + Checks.quote(variable.group())
              + "; all users share a profile, so put a value in its place");
    }
  }

  private static Element parse(String document) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", MAX_DEPTH);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(new InputSource(new StringReader(document))).getDocumentElement();
    } catch (SAXParseException wrong) {
      throw new InvalidValueException(
          "line " + wrong.getLineNumber() + " of the XML cannot be read: " + wrong.getMessage());
    } catch (ParserConfigurationException | SAXException | IOException broken) {
      throw new IllegalStateException(broken);
    }
  }

  /** A misspelt condition must not pass for one that always holds. */
  private static Element only(Element parent, String... names) {
    children(parent)
        .map(Element::getLocalName)
        .forEach(
            name ->
                Checks.require(
                    name.equals("Extension") || List.of(names).contains(name),
                    parent.getLocalName() + " has no element " + Checks.quote(name)));
    return parent;
  }

  private static Optional<Element> find(Element parent, String name) {
    List<Element> found =
        children(parent).filter(child -> child.getLocalName().equals(name)).toList();
    Checks.require(found.size() <= 1, parent.getLocalName() + " has " + name + " twice");
    return found.stream().findFirst();
  }

  private static Element get(Element parent, String name) {
    return find(parent, name)
        .orElseThrow(() -> new InvalidValueException(parent.getLocalName() + " lacks " + name));
  }

  private static List<Element> within(Element parent, String name) {
    return nodes(parent.getElementsByTagNameNS("*", name)).map(Element.class::cast).toList();
  }

  private static Stream<Element> children(Element parent) {
    return nodes(parent.getChildNodes()).filter(Element.class::isInstance).map(Element.class::cast);
  }

  private static Stream<Node> nodes(NodeList list) {
    return IntStream.range(0, list.getLength()).mapToObj(list::item);
  }

  private static String text(Element element) {
    return element.getTextContent().strip();
  }

  private static boolean flag(Element element) {
    Checks.require(
        text(element).matches("0|1|true|false"), element.getLocalName() + " must be 0 or 1");
    return text(element).matches("1|true");
  }

  private static int number(Element element) {
    Checks.require(
        text(element).matches("[0-9]{1,10}") && Long.parseLong(text(element)) <= Integer.MAX_VALUE,
        element.getLocalName() + " must be a whole number");
    return Integer.parseInt(text(element));
  }

  private static <E> E coded(Element element, E[] constants) {
    Checks.require(
        number(element) < constants.length,
        element.getLocalName() + " must be below " + constants.length);
    return constants[number(element)];
  }
}
