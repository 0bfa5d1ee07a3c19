package io.shardhss.servicedata;

import io.shardhss.servicedata.schema.MmtelServices;
import io.shardhss.servicedata.schema.Rule;
import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.value.ServiceDataException;
import io.shardhss.servicedata.xml.Node;
import io.shardhss.servicedata.xml.Part;
import io.shardhss.servicedata.xml.XmlData;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A service of the XML option that consists of rules. {@code node} is that of each rule. */
record ServiceRules(MmtelServices.User user, MmtelServices.Operator operator, Node node) {
  static final ServiceRules DIVERSION =
      new ServiceRules(
          MmtelServices.CDIV.user(), MmtelServices.CDIV.operator(), MmtelServices.DIVERSION_RULES);
  static final ServiceRules INCOMING =
      new ServiceRules(
          MmtelServices.ICB_USER, MmtelServices.ICB_OPERATOR, MmtelServices.INCOMING_RULES);
  static final ServiceRules OUTGOING =
      new ServiceRules(
          MmtelServices.OCB_USER, MmtelServices.OCB_OPERATOR, MmtelServices.OUTGOING_RULES);

  static XmlData document(Content data) {
    if (data instanceof XmlData xml && xml.schema().equals(MmtelServices.SCHEMA)) {
      return xml;
    }
    throw new ServiceDataException("only MMTel data has forwarding and barring");
  }

  /** An id is unique in the whole document. */
  static String freeId(Part root, String stem) {
    Set<String> taken =
        Stream.of(DIVERSION, INCOMING, OUTGOING)
            .flatMap(service -> root.parts(service.node).stream())
            .flatMap(rule -> rule.values(Rule.ID).stream())
            .collect(Collectors.toSet());
    return Stream.iterate(1, number -> number + 1)
        .map(number -> stem + (number == 1 ? "" : "-" + number))
        .filter(id -> !taken.contains(id))
        .findFirst()
        .orElseThrow();
  }

  /** The active rules of a service that is authorized and active. */
  List<Part> inForce(Part root) {
    return root.find(user.active()).orElse(false) && root.find(operator.authorized()).orElse(false)
        ? root.parts(node).stream().filter(Rule::isActive).toList()
        : List.of();
  }

  /**
   * Brings the service into force, and lets {@code change} edit the list of its rules. Rules that
   * slept only because the whole service did are deactivated first.
   */
  Part activate(Part root, Consumer<List<Part>> change) {
    List<Part> rules = new ArrayList<>(root.parts(node));
    if (inForce(root).isEmpty()) {
      rules.replaceAll(rule -> Rule.activated(rule, false));
    }
    change.accept(rules);
    return root.withParts(node, rules).with(user.active(), true).with(operator.authorized(), true);
  }

  Part deactivate(Part root, Predicate<Part> which) {
    return root.withParts(
        node,
        root.parts(node).stream()
            .map(rule -> which.test(rule) ? Rule.activated(rule, false) : rule)
            .toList());
  }
}
