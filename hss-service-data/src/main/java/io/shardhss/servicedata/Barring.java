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
    List<Part> all = rules.inForce(root);
    return all.stream().anyMatch(this::isGeneral) && all.stream().noneMatch(this::isLiftedBy);
  }

  /** Of all the rules that match a call, one that allows it wins. */
  private boolean isLiftedBy(Part rule) {
    return (isGeneral(rule) || Rule.covers(rule, List.of()))
        && rule.find(Rule.ALLOW).orElse(isGeneral(rule));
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
          all.replaceAll(rule -> isLiftedBy(rule) ? Rule.activated(rule, false) : rule);
        });
  }

  boolean isGeneral(Part rule) {
    return Rule.covers(rule, conditions);
  }
}
