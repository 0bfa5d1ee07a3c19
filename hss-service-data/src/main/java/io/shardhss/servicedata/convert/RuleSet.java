package io.shardhss.servicedata.convert;

import io.shardhss.servicedata.Forwarding;
import io.shardhss.servicedata.binary.Field;
import io.shardhss.servicedata.binary.Mmtel;
import io.shardhss.servicedata.schema.MmtelServices;
import io.shardhss.servicedata.schema.Rule;
import io.shardhss.servicedata.value.PerService;
import io.shardhss.servicedata.value.Service;
import io.shardhss.servicedata.xml.Leaf;
import io.shardhss.servicedata.xml.Markup;
import io.shardhss.servicedata.xml.Node;
import io.shardhss.servicedata.xml.Part;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Services that the binary option keeps apart, and XML writes as the rules of one.
 *
 * @param rules the node of each rule
 */
record RuleSet(MmtelServices.Both parts, Node rules, List<Kind> kinds) implements Mapping.OfMmtel {
  static final RuleSet DIVERSION =
      new RuleSet(
          MmtelServices.CDIV,
          MmtelServices.DIVERSION_RULES,
          Stream.of(Forwarding.values()).<Kind>map(Forward::new).toList());
  static final RuleSet INCOMING =
      new RuleSet(
          new MmtelServices.Both(MmtelServices.ICB_USER, MmtelServices.ICB_OPERATOR),
          MmtelServices.INCOMING_RULES,
          List.of(new Bar(Service.ACR, List.of(Rule.ANONYMOUS)), new Bar(Service.ICB, List.of())));
  static final RuleSet OUTGOING =
      new RuleSet(
          new MmtelServices.Both(MmtelServices.OCB_USER, MmtelServices.OCB_OPERATOR),
          MmtelServices.OUTGOING_RULES,
          List.of(new Bar(Service.OCB, List.of())));

  /** The rule for one service. */
  interface Kind {
    Service service();

    Optional<Part> among(List<Part> rules);

    Part write(Mmtel mmtel);

    /** Takes over what the rule says besides being active. */
    default Mmtel read(Part rule, Mmtel mmtel) {
      return mmtel;
    }
  }

  /** §6.1.2.6 and §6.1.2.10. */
  private record Bar(Service service, List<Node> conditions) implements Kind {
    @Override
    public Optional<Part> among(List<Part> rules) {
      return rules.stream()
          .filter(rule -> !rule.find(Rule.ALLOW).orElse(true) && Rule.hasOnly(rule, conditions))
          .min(Comparator.comparing(rule -> rule.has(Rule.DEACTIVATED)));
    }

    @Override
    public Part write(Mmtel mmtel) {
      return Rule.of(service.key(), conditions).with(Rule.ALLOW, false);
    }
  }

  /** §6.1.2.7. */
  private record Forward(Forwarding forwarding) implements Kind {
    @Override
    public Service service() {
      return forwarding.service();
    }

    @Override
    public Optional<Part> among(List<Part> rules) {
      return forwarding.rule(rules);
    }

    @Override
    public Part write(Mmtel mmtel) {
      Part rule =
          Rule.of(service().key(), forwarding.conditions())
              .with(Rule.TARGET, Markup.cleaned(mmtel.get(Mmtel.TARGET.of(service()))));
      for (Mapping.Same<?> option : options()) {
        rule = option.write(mmtel, rule);
      }
      return rule;
    }

    @Override
    public Mmtel read(Part rule, Mmtel mmtel) {
      Mmtel read = mmtel.with(Mmtel.TARGET.of(service()), rule.find(Rule.TARGET).orElseThrow());
      for (Mapping.Same<?> option : options()) {
        read = option.read(rule, read);
      }
      return read;
    }

    private List<Mapping.Same<?>> options() {
      return Stream.of(
              option(Mmtel.NOTIFY_SERVED_USER, Rule.NOTIFY_SERVED_USER),
              option(Mmtel.NOTIFY_CALLER, Rule.NOTIFY_CALLER),
              option(Mmtel.REVEAL_TARGET_TO_CALLER, Rule.REVEAL_TARGET_TO_CALLER),
              option(Mmtel.REMIND_SERVED_USER, Rule.REMIND_SERVED_USER),
              option(Mmtel.REVEAL_SERVED_USER_TO_TARGET, Rule.REVEAL_SERVED_USER_TO_TARGET),
              option(Mmtel.REVEAL_SERVED_USER_TO_CALLER, Rule.REVEAL_SERVED_USER_TO_CALLER))
          .flatMap(Optional::stream)
          .toList();
    }

    private <T> Optional<Mapping.Same<?>> option(PerService<Field<Mmtel, T>> fields, Leaf<T> leaf) {
      return Optional.ofNullable(fields.fields().get(service()))
          .map(field -> new Mapping.Same<>(field, leaf));
    }
  }

  /** One authorization covers all rules, so that of a service without its own must sleep. */
  @Override
  public Part write(Mmtel mmtel, Part xml) {
    boolean authorized =
        kinds.stream().anyMatch(kind -> mmtel.get(Mmtel.AUTHORIZED.of(kind.service())));
    Predicate<Kind> active =
        kind ->
            authorized
                ? mmtel.isInForce(kind.service())
                : mmtel.get(Mmtel.ACTIVATED.of(kind.service()));
    return xml.with(parts.operator().authorized(), authorized)
        .with(parts.user().active(), kinds.stream().anyMatch(active))
        .withParts(
            rules,
            kinds.stream()
                .map(kind -> Rule.activated(kind.write(mmtel), active.test(kind)))
                .toList());
  }

  @Override
  public Mmtel read(Part xml, Mmtel mmtel) {
    boolean authorized = xml.find(parts.operator().authorized()).orElse(false);
    Mmtel read = mmtel;
    for (Kind kind : kinds) {
      Optional<Part> rule = kind.among(xml.parts(rules));
      boolean active = isActive(xml) && rule.filter(one -> !one.has(Rule.DEACTIVATED)).isPresent();
      read = Mapping.set(read, kind.service(), authorized, active);
      read = rule.isPresent() ? kind.read(rule.get(), read) : read;
    }
    return read;
  }

  /**
   * The document with each rule that has a binary form under that form's name and in its place, and
   * the others left out. It is then comparable to one that {@link #write} has made.
   */
  Part comparable(Part xml) {
    if (!xml.has(parts.user().node())) {
      return xml;
    }
    List<Part> carried =
        kinds.stream()
            .map(
                kind ->
                    kind.among(xml.parts(rules))
                        .orElseGet(() -> Rule.of("none", List.of()))
                        .with(Rule.ID, kind.service().key()))
            .toList();
    return xml.withParts(rules, carried).without(parts.user().active());
  }

  /** The rules that have no binary form. */
  List<Part> leftOut(Part xml) {
    List<Part> others = new ArrayList<>(xml.parts(rules));
    kinds.forEach(kind -> kind.among(xml.parts(rules)).ifPresent(others::remove));
    return others;
  }

  private boolean isActive(Part xml) {
    return xml.find(parts.user().active()).orElse(false);
  }
}
