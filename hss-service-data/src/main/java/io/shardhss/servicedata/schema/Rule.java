package io.shardhss.servicedata.schema;

import static io.shardhss.servicedata.schema.Simservs.URI;
import static io.shardhss.servicedata.schema.Simservs.oma;
import static io.shardhss.servicedata.schema.Simservs.policy;
import static io.shardhss.servicedata.schema.Simservs.simservs;
import static io.shardhss.servicedata.value.Flag.BOOLEAN;
import static io.shardhss.servicedata.xml.Declaration.attribute;
import static io.shardhss.servicedata.xml.Declaration.element;

import io.shardhss.servicedata.value.Choice;
import io.shardhss.servicedata.value.Options.Reveal;
import io.shardhss.servicedata.value.Text;
import io.shardhss.servicedata.xml.Declaration;
import io.shardhss.servicedata.xml.Leaf;
import io.shardhss.servicedata.xml.Node;
import io.shardhss.servicedata.xml.Part;
import java.util.List;

/** One rule of diversion (TS 24.604 §4.9) or of barring (TS 24.611 §4.9). */
public final class Rule {
  private static final Text TIME =
      new Text(
          "-?\\d{4,}-(0[1-9]|1[0-2])-[0-3]\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?(Z|[+-]\\d\\d:\\d\\d)?",
          "a time such as 2030-01-31T12:00:00Z");
  private static final Choice<Reveal> REVEAL =
      new Choice<>(List.of(Reveal.values()), List.of("false", "true", "not-reveal-GRUU"));

  static final Node TYPE = Node.root("rule");

  public static final Leaf<String> ID =
      TYPE.add(attribute("id").required(), new Text("\\S+", "a name without spaces"));

  public static final Node CONDITIONS = TYPE.add(policy("conditions"));
  public static final Leaf<String> DEACTIVATED = mark("rule-deactivated");
  public static final Leaf<String> BUSY = mark("busy");
  public static final Leaf<String> NO_ANSWER = mark("no-answer");
  public static final Leaf<String> NOT_REACHABLE = mark("not-reachable");
  public static final Leaf<String> NOT_REGISTERED = mark("not-registered");
  public static final Leaf<String> ANONYMOUS = mark("anonymous");
  public static final Leaf<String> DIVERTED = mark("communication-diverted");
  public static final Leaf<String> ROAMING = mark("roaming");
  public static final Leaf<String> INTERNATIONAL = mark("international");
  public static final Leaf<String> INTERNATIONAL_EXCEPT_HOME =
      CONDITIONS.mark(simservs("international-exHC").as("internationalExceptHome"));
  public static final Leaf<String> MEDIA = CONDITIONS.add(simservs("media").repeated(), Text.ANY);
  public static final Leaf<String> PRESENCE_STATUS =
      CONDITIONS.add(simservs("presence-status").repeated(), Text.ANY);

  public static final Node IDENTITY = CONDITIONS.add(element("identity").repeated());
  public static final Node ONE = IDENTITY.add(element("one").repeated());
  public static final Leaf<String> ONE_ID = ONE.add(attribute("id").required(), URI);
  public static final Node MANY = IDENTITY.add(element("many").repeated());
  public static final Leaf<String> MANY_DOMAIN = MANY.add(attribute("domain"), Text.ANY);
  public static final Node EXCEPT = MANY.add(element("except").repeated());
  public static final Leaf<String> EXCEPT_ID = EXCEPT.add(attribute("id"), URI);
  public static final Leaf<String> EXCEPT_DOMAIN = EXCEPT.add(attribute("domain"), Text.ANY);

  public static final Node SPHERE = CONDITIONS.add(element("sphere").repeated());
  public static final Leaf<String> SPHERE_NAME =
      SPHERE.add(attribute("value").required(), Text.ANY);

  public static final Node VALIDITY =
      CONDITIONS.add(element("validity").repeated().with(Declaration.Trait.PAIRS));
  public static final Leaf<String> FROM = VALIDITY.add(element("from").required().repeated(), TIME);
  public static final Leaf<String> UNTIL =
      VALIDITY.add(element("until").required().repeated(), TIME);

  public static final Leaf<String> OTHER_IDENTITY = CONDITIONS.mark(oma("other-identity"));
  public static final Leaf<String> ANONYMOUS_REQUEST = CONDITIONS.mark(oma("anonymous-request"));
  public static final Node EXTERNAL_LIST = CONDITIONS.add(oma("external-list").repeated());
  public static final Node ENTRY = EXTERNAL_LIST.add(element("entry").as("entries").repeated());
  public static final Leaf<String> ANCHOR = ENTRY.add(attribute("anc").as("anchor"), URI);

  public static final Node ACTIONS = TYPE.add(policy("actions"));
  public static final Leaf<Boolean> ALLOW = ACTIONS.add(simservs("allow"), BOOLEAN);
  public static final Node FORWARD_TO = ACTIONS.add(simservs("forward-to"));
  public static final Leaf<String> TARGET = FORWARD_TO.add(element("target").required(), URI);
  public static final Leaf<Boolean> NOTIFY_CALLER =
      FORWARD_TO.add(element("notify-caller"), BOOLEAN, true);
  public static final Leaf<Reveal> REVEAL_TARGET_TO_CALLER =
      reveal("reveal-identity-to-caller", "revealTargetToCaller");
  public static final Leaf<Reveal> REVEAL_SERVED_USER_TO_CALLER =
      reveal("reveal-served-user-identity-to-caller", "revealServedUserToCaller");
  public static final Leaf<Boolean> NOTIFY_SERVED_USER =
      FORWARD_TO.add(element("notify-served-user"), BOOLEAN, false);
  public static final Leaf<Boolean> REMIND_SERVED_USER =
      FORWARD_TO.add(
          element("notify-served-user-on-outbound-call").as("remindServedUser"), BOOLEAN, false);
  public static final Leaf<Reveal> REVEAL_SERVED_USER_TO_TARGET =
      reveal("reveal-identity-to-target", "revealServedUserToTarget");

  public static final Node TRANSFORMATIONS = TYPE.add(policy("transformations"));

  private Rule() {}

  /** A rule that applies whenever all the given conditions hold, and has no action yet. */
  public static Part of(String id, List<? extends Node> conditions) {
    Part rule = TYPE.blank().with(ID, id).with(CONDITIONS);
    for (Node condition : conditions) {
      rule = rule.with(condition);
    }
    return rule;
  }

  /** Whether a rule has just these conditions, be it deactivated or not. */
  public static boolean hasOnly(Part rule, List<? extends Node> conditions) {
    return rule.with(CONDITIONS)
        .without(DEACTIVATED)
        .parts(CONDITIONS)
        .equals(of("any", conditions).parts(CONDITIONS));
  }

  /** Whether a rule covers all voice calls that meet these conditions, be it deactivated or not. */
  public static boolean covers(Part rule, List<? extends Node> conditions) {
    return hasOnly(rule.without(MEDIA), conditions)
        && (!rule.has(MEDIA) || rule.values(MEDIA).contains("audio"));
  }

  public static boolean isActive(Part rule) {
    return !rule.has(DEACTIVATED);
  }

  public static Part activated(Part rule, boolean active) {
    return active ? rule.without(DEACTIVATED) : rule.with(DEACTIVATED);
  }

  /** Declares the rules of a service. */
  static Node setIn(Node service) {
    return service.add(policy("ruleset")).add(element("rule").as("rules").repeated().like(TYPE));
  }

  private static Leaf<String> mark(String name) {
    return CONDITIONS.mark(simservs(name));
  }

  private static Leaf<Reveal> reveal(String name, String key) {
    return FORWARD_TO.add(element(name).as(key), REVEAL, Reveal.YES);
  }
}
