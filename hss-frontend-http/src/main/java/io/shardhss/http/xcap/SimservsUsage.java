package io.shardhss.http.xcap;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Immutable;
import io.shardhss.servicedata.schema.MmtelServices;
import io.shardhss.servicedata.schema.Odb;
import io.shardhss.servicedata.schema.Rule;
import io.shardhss.servicedata.schema.SimservsDocument;
import io.shardhss.servicedata.value.ServiceDataException;
import io.shardhss.servicedata.xml.XmlData;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.w3c.dom.Element;

/** The application usage for supplementary services: a user's document, and what it may change. */
record SimservsUsage(XmlData services) {
  static final String AUID = "simservs.ngn.etsi.org";

  /** Phones write these without their prefix. */
  private static final Set<String> OF_THE_POLICY =
      Set.of("ruleset", "rule", "conditions", "actions");

  /**
   * An application server puts it into a SIP message. Phones also send a number as it was dialled.
   */
  private static final Pattern TARGET =
      Pattern.compile("(?=.{1,256}$)((?i:sips?|tel):[!-~&&[^<>\"]]+|\\+?[0-9*#]+)");

  private static final Pattern OF_THE_OPERATOR =
      Pattern.compile("(operator|complete)-.*|MMTelServices");

  XcapDocument document() {
    return new XcapDocument(
        "application/vnd.etsi.simservs+xml", SimservsDocument.of(services).text());
  }

  /** MMTEL-Services as they are after an edit of the {@link #document}. {@code odb} limits it. */
  XmlData with(XcapDocument edited, XmlData odb) {
    Fragments.descendants(edited.root()).forEach(SimservsUsage::checkAndMend);
    XmlData wanted = parse(edited.root());
    JsonNode given = wanted.json().path("simservs");
    JsonNode stored = SimservsDocument.of(services).json().path("simservs");
    List<String> unauthorized = SimservsDocument.unauthorized(wanted, services);
    require(
        unauthorized.isEmpty(),
        "the operator has not authorized " + String.join(", ", unauthorized));
    require(
        !given.has("unknownElements"),
        "the document has an element that is no service of this user");
    for (Map.Entry<String, JsonNode> service : given.properties()) {
      JsonNode unknown = service.getValue().path("unknownElements");
      if (!unknown.isMissingNode()
          && !unknown.equals(stored.path(service.getKey()).path("unknownElements"))) {
        throw XcapException.conflict(
            "schema-validation-error", "a service has an element that its schema lacks");
      }
    }
    requireUniqueIds(edited.root());
    XmlData result = SimservsDocument.into(services, wanted);
    List<String> fresh = Immutable.minus(targets(result), targets(services));
    require(
        fresh.stream().allMatch(TARGET.asMatchPredicate()),
        "a target must be a URI or a number, of up to 256 characters");
    require(
        fresh.isEmpty() || !odb.find(Odb.DIVERTED_TO).equals(Optional.of(Odb.DivertedTo.ALL)),
        "the operator has barred new targets for forwarding");
    return result;
  }

  private static void checkAndMend(Element element) {
    require(
        !OF_THE_OPERATOR.matcher(element.getLocalName()).matches(),
        "only the operator may set " + element.getLocalName());
    if (OF_THE_POLICY.contains(element.getLocalName())
        && XcapUri.SIMSERVS.equals(element.getNamespaceURI())) {
      element
          .getOwnerDocument()
          .renameNode(element, XcapUri.POLICY, "cp:" + element.getLocalName());
    }
  }

  private static XmlData parse(Element root) {
    try {
      return XmlData.parse(SimservsDocument.SCHEMA, Fragments.print(root), Map.of());
    } catch (ServiceDataException wrong) {
      throw XcapException.conflict(
          "schema-validation-error",
          String.valueOf(wrong.getMessage()).replaceAll("ServiceData/| at line [0-9]+", ""));
    }
  }

  /** Phones use one id in several services, so only each rule set is checked. */
  private static void requireUniqueIds(Element root) {
    for (Element service : Fragments.children(root)) {
      Set<String> ids = new HashSet<>();
      for (Element rule : Fragments.descendants(service)) {
        if (rule.getLocalName().equals("rule") && !ids.add(rule.getAttribute("id").strip())) {
          throw XcapException.notUnique(
              "simservs/" + service.getLocalName() + "/ruleset/rule/@id",
              "two rules have the id " + Checks.quote(rule.getAttribute("id")));
        }
      }
    }
  }

  private static List<String> targets(XmlData data) {
    return data.root().parts(MmtelServices.DIVERSION_RULES).stream()
        .flatMap(rule -> rule.values(Rule.TARGET).stream())
        .filter(target -> !target.isEmpty())
        .toList();
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw XcapException.conflict("constraint-failure", otherwise);
    }
  }
}
