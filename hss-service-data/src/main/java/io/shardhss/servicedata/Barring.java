package io.shardhss.servicedata;

import io.shardhss.servicedata.schema.Rule;
import io.shardhss.servicedata.value.Service;
import io.shardhss.servicedata.xml.Node;
import io.shardhss.servicedata.xml.Part;
import java.util.List;
import java.util.Optional;

/** One kind of call barring (TS 24.611). The binary option has only those with a service bit. */
record Barring(ServiceRules rules, String key, Optional<Service> service, List<Node> conditions) {
  static final List<Barring> ALL =
      List.of(
          new Barring(ServiceRules.INCOMING, "all", Optional.of(Service.ICB), List.of()),
          new Barring(
              ServiceRules.INCOMING,
              "anonymous",
              Optional.of(Service.ACR),
              List.of(Rule.ANONYMOUS)),
          new Barring(ServiceRules.INCOMING, "roaming", Optional.empty(), List.of(Rule.ROAMING)),
          new Barring(ServiceRules.OUTGOING, "all", Optional.of(Service.OCB), List.of()),
          new Barring(
              ServiceRules.OUTGOING,
              "international",
              Optional.empty(),
              List.of(Rule.INTERNATIONAL)),
          new Barring(
              ServiceRules.OUTGOING,
              "internationalExceptHome",
              Optional.empty(),
              List.of(Rule.INTERNATIONAL_EXCEPT_HOME)),
          new Barring(ServiceRules.OUTGOING, "roaming", Optional.empty(), List.of(Rule.ROAMING)));

  boolean isInForce(Part root) {
    List<Part> own = rules.inForce(root).stream().filter(this::isGeneral).toList();
    return !own.isEmpty() && own.stream().noneMatch(rule -> rule.find(Rule.ALLOW).orElse(true));
  }

  Part set(Part root, boolean barred) {
    if (!barred) {
      return rules.deactivate(root, this::isGeneral);
    }
    return rules.activate(
        root,
        all -> {
          if (all.stream().noneMatch(this::isGeneral)) {
            all.add(Rule.of(ServiceRules.freeId(root, "bar-" + key), conditions));
          }
          all.replaceAll(
              rule -> isGeneral(rule) ? Rule.activated(rule, true).with(Rule.ALLOW, false) : rule);
        });
  }

  boolean isGeneral(Part rule) {
    return Rule.covers(rule, conditions);
  }
}
