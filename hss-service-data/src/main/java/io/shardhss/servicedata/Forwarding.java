package io.shardhss.servicedata;

import static io.shardhss.servicedata.schema.MmtelServices.CDIV;
import static io.shardhss.servicedata.schema.MmtelServices.DIVERSION_RULES;
import static io.shardhss.servicedata.value.ServiceDataException.quote;
import static io.shardhss.servicedata.value.ServiceDataException.require;

import io.shardhss.servicedata.binary.BinaryData;
import io.shardhss.servicedata.binary.Mmtel;
import io.shardhss.servicedata.schema.MmtelServices;
import io.shardhss.servicedata.schema.Rule;
import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.value.Service;
import io.shardhss.servicedata.value.ServiceDataException;
import io.shardhss.servicedata.xml.Node;
import io.shardhss.servicedata.xml.Part;
import io.shardhss.servicedata.xml.XmlData;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Call forwarding on one condition, the same in the binary and the XML option. In XML it is the
 * rule that has this condition and no other.
 */
public enum Forwarding {
  UNCONDITIONAL(Service.CFU),
  BUSY(Service.CFB),
  NO_REPLY(Service.CFNR),
  NOT_REACHABLE(Service.CFNRC),
  NOT_LOGGED_IN(Service.CFNL);

  private static final Pattern TARGET =
      Pattern.compile("(?i)(sips?|tel):[^\\s\\p{Cc}<>\"]+|\\+[0-9]{1,15}");

  private final Service service;

  Forwarding(Service service) {
    this.service = service;
  }

  public Service service() {
    return service;
  }

  /** Where calls go, if this forwarding is authorized and active. */
  public Optional<String> target(Content data) {
    if (data instanceof BinaryData binary) {
      return binary
          .find(Mmtel.class)
          .filter(mmtel -> mmtel.isInForce(service))
          .map(mmtel -> mmtel.get(Mmtel.TARGET.of(service)));
    }
    Part root = document(data).root();
    return rule(root.parts(DIVERSION_RULES))
        .filter(rule -> isInForce(root) && !rule.has(Rule.DEACTIVATED))
        .flatMap(rule -> rule.find(Rule.TARGET));
  }

  /**
   * Authorizes and activates this forwarding, and no other.
   *
   * @param target a SIP or tel URI, or an international number with its plus
   */
  public Content to(Content data, String target) {
    require(
        TARGET.matcher(target).matches(),
        () -> "the target must be a SIP or tel URI, or a number with a plus, not " + quote(target));
    String uri = target.startsWith("+") ? "tel:" + target : target;
    if (data instanceof BinaryData binary) {
      return binary.with(
          binary
              .find(Mmtel.class)
              .orElse(Mmtel.BLANK)
              .with(Mmtel.AUTHORIZED.of(service), true)
              .with(Mmtel.ACTIVATED.of(service), true)
              .with(Mmtel.TARGET.of(service), uri));
    }
    return document(data).edit(root -> forward(root, uri));
  }

  /** Deactivates this forwarding. Its target and options stay. */
  public Content stop(Content data) {
    if (data instanceof BinaryData binary) {
      return binary
          .find(Mmtel.class)
          .map(mmtel -> binary.with(mmtel.with(Mmtel.ACTIVATED.of(service), false)))
          .orElse(binary);
    }
    return document(data)
        .edit(
            root ->
                root.withParts(
                    DIVERSION_RULES,
                    root.parts(DIVERSION_RULES).stream()
                        .map(rule -> isMine(rule) ? Rule.activated(rule, false) : rule)
                        .toList()));
  }

  /** The conditions of its rule (§6.1.2.7). */
  public List<Node> conditions() {
    return switch (this) {
      case UNCONDITIONAL -> List.of();
      case BUSY -> List.of(Rule.BUSY);
      case NO_REPLY -> List.of(Rule.NO_ANSWER);
      case NOT_REACHABLE -> List.of(Rule.NOT_REACHABLE);
      case NOT_LOGGED_IN -> List.of(Rule.NOT_REGISTERED);
    };
  }

  /** Its rule: the first that is active, or else the first. */
  public Optional<Part> rule(List<Part> rules) {
    return rules.stream()
        .filter(this::isMine)
        .min(Comparator.comparing(rule -> rule.has(Rule.DEACTIVATED)));
  }

  /** A rule without an action diverts nothing, and is somebody's exception. */
  private boolean isMine(Part rule) {
    return rule.has(Rule.FORWARD_TO) && Rule.hasOnly(rule, conditions());
  }

  /** Rules that slept only because the whole service did must not wake with this one. */
  private Part forward(Part root, String uri) {
    List<Part> rules = new ArrayList<>(root.parts(DIVERSION_RULES));
    int index = rule(rules).map(rules::indexOf).orElse(-1);
    if (!isInForce(root)) {
      rules.replaceAll(rule -> Rule.activated(rule, false));
    }
    if (index < 0) {
      index = place(rules);
      rules.add(index, Rule.of(freeId(root), conditions()));
    }
    rules.set(index, Rule.activated(rules.get(index), true).with(Rule.TARGET, uri));
    Part changed =
        root.withParts(DIVERSION_RULES, rules)
            .with(CDIV.user().active(), true)
            .with(CDIV.operator().authorized(), true);
    return root.has(CDIV.user().node()) ? changed : MmtelServices.withBufferTimer(changed);
  }

  /**
   * The first rule that matches wins, so the unconditional one goes before the other plain ones.
   */
  private int place(List<Part> rules) {
    return (int)
        rules.stream()
            .takeWhile(
                rule ->
                    this != UNCONDITIONAL || Stream.of(values()).noneMatch(one -> one.isMine(rule)))
            .count();
  }

  /** An id is unique in the whole document. */
  private String freeId(Part root) {
    Set<String> taken =
        Stream.of(DIVERSION_RULES, MmtelServices.INCOMING_RULES, MmtelServices.OUTGOING_RULES)
            .flatMap(rules -> root.parts(rules).stream())
            .flatMap(rule -> rule.values(Rule.ID).stream())
            .collect(Collectors.toSet());
    return Stream.iterate(1, number -> number + 1)
        .map(number -> service.key() + (number == 1 ? "" : "-" + number))
        .filter(id -> !taken.contains(id))
        .findFirst()
        .orElseThrow();
  }

  private static XmlData document(Content data) {
    if (data instanceof XmlData xml && xml.schema().equals(MmtelServices.SCHEMA)) {
      return xml;
    }
    throw new ServiceDataException("only MMTel data has forwarding");
  }

  private static boolean isInForce(Part root) {
    return root.find(CDIV.user().active()).orElse(false)
        && root.find(CDIV.operator().authorized()).orElse(false);
  }
}
