package io.shardhss.servicedata;

import static io.shardhss.servicedata.ServiceRules.DIVERSION;
import static io.shardhss.servicedata.ServiceRules.document;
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
import io.shardhss.servicedata.xml.Node;
import io.shardhss.servicedata.xml.Part;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Call forwarding on one condition, the same in the binary and the XML option.
 *
 * <p>In XML the first rule that matches a call wins. A <em>general</em> rule covers all voice calls
 * with the condition. A <em>selective</em> one has further conditions, such as the caller. It
 * stands for the forwarding only where no general rule does.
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
    return deciding(DIVERSION.inForce(document(data).root())).flatMap(Forwarding::targetOf);
  }

  /** Where calls go, or else where they went when this forwarding was last in force. */
  public Optional<String> storedTarget(Content data) {
    return target(data)
        .or(
            () ->
                data instanceof BinaryData binary
                    ? binary
                        .find(Mmtel.class)
                        .map(mmtel -> mmtel.get(Mmtel.TARGET.of(service)))
                        .filter(target -> !target.isEmpty())
                    : document(data).root().parts(DIVERSION_RULES).stream()
                        .filter(this::isGeneral)
                        .flatMap(rule -> targetOf(rule).stream())
                        .findFirst());
  }

  /** Among some active rules, the one that stands for this forwarding. */
  Optional<Part> deciding(List<Part> active) {
    List<Part> rules = active.stream().takeWhile(rule -> !isShadowedBy(rule)).toList();
    return rules.stream()
        .filter(this::isGeneral)
        .findFirst()
        .or(() -> rules.stream().filter(this::isSelective).findFirst());
  }

  /**
   * Authorizes and activates this forwarding, and no other.
   *
   * @param target a SIP or tel URI, or an international number with its plus
   */
  public Content to(Content data, String target) {
    return activate(data, uriOf(target));
  }

  static String uriOf(String target) {
    require(
        TARGET.matcher(target).matches(),
        () -> "the target must be a SIP or tel URI, or a number with a plus, not " + quote(target));
    return target.startsWith("+") ? "tel:" + target : target;
  }

  /** Stores a target for later, and switches nothing on or off. */
  Content prepare(Content data, String uri) {
    if (data instanceof BinaryData binary) {
      return binary.with(ServiceSetting.mmtel(data).with(Mmtel.TARGET.of(service), uri));
    }
    return document(data)
        .edit(
            root -> {
              List<Part> rules = new ArrayList<>(root.parts(DIVERSION_RULES));
              if (rules.stream().noneMatch(this::isGeneral)) {
                rules.add(
                    place(rules),
                    Rule.activated(
                        Rule.of(ServiceRules.freeId(root, service.key()), conditions()), false));
              }
              rules.replaceAll(rule -> isGeneral(rule) ? rule.with(Rule.TARGET, uri) : rule);
              return root.withParts(DIVERSION_RULES, rules);
            });
  }

  Content activate(Content data, String uri) {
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
        .edit(root -> DIVERSION.deactivate(root, rule -> isGeneral(rule) || isSelective(rule)));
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

  /** Its rule without any further condition: the first that is active, or else the first. */
  public Optional<Part> rule(List<Part> rules) {
    return rules.stream()
        .filter(rule -> rule.has(Rule.FORWARD_TO) && Rule.hasOnly(rule, conditions()))
        .min(Comparator.comparing(rule -> rule.has(Rule.DEACTIVATED)));
  }

  boolean isGeneral(Part rule) {
    return Rule.covers(rule, conditions());
  }

  /** A rule that takes every call and forwards none leaves nothing for the rules behind it. */
  private boolean isShadowedBy(Part rule) {
    return this != UNCONDITIONAL && UNCONDITIONAL.isGeneral(rule) && targetOf(rule).isEmpty();
  }

  /** A rule without an action diverts nothing, and is somebody's exception. */
  private boolean isSelective(Part rule) {
    return !isGeneral(rule)
        && rule.has(Rule.FORWARD_TO)
        && conditions().stream().anyMatch(rule::has);
  }

  private Part forward(Part root, String uri) {
    Part changed =
        DIVERSION.activate(
            root,
            rules -> {
              rules.replaceAll(rule -> isShadowedBy(rule) ? Rule.activated(rule, false) : rule);
              Optional<Part> deciding = deciding(rules.stream().filter(Rule::isActive).toList());
              int index =
                  deciding
                      .or(() -> rules.stream().filter(this::isGeneral).findFirst())
                      .map(rules::indexOf)
                      .orElseGet(() -> place(rules));
              if (index == rules.size() || !isGeneral(rules.get(index))) {
                rules.add(index, Rule.of(ServiceRules.freeId(root, service.key()), conditions()));
              }
              rules.set(index, Rule.activated(rules.get(index), true));
              rules.replaceAll(
                  rule ->
                      isGeneral(rule) && Rule.isActive(rule) ? rule.with(Rule.TARGET, uri) : rule);
            });
    return root.has(CDIV.user().node()) ? changed : MmtelServices.withBufferTimer(changed);
  }

  /** The unconditional rule goes before the other general ones, and any other at the end. */
  private int place(List<Part> rules) {
    return (int)
        rules.stream()
            .takeWhile(
                rule ->
                    this != UNCONDITIONAL
                        || Stream.of(values()).noneMatch(one -> one.isGeneral(rule)))
            .count();
  }

  private static Optional<String> targetOf(Part rule) {
    return rule.find(Rule.TARGET).filter(target -> !target.isEmpty());
  }
}
