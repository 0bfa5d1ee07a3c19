package io.shardhss.servicedata.schema;

import static io.shardhss.servicedata.schema.Simservs.URI;
import static io.shardhss.servicedata.schema.Simservs.simservs;
import static io.shardhss.servicedata.value.Flag.BOOLEAN;
import static io.shardhss.servicedata.xml.Declaration.Trait.ALTERNATIVE;
import static io.shardhss.servicedata.xml.Declaration.Trait.MAY_BE_EMPTY;
import static io.shardhss.servicedata.xml.Declaration.attribute;
import static io.shardhss.servicedata.xml.Declaration.element;

import io.shardhss.servicedata.value.Choice;
import io.shardhss.servicedata.value.Flag;
import io.shardhss.servicedata.value.Options.GroupType;
import io.shardhss.servicedata.value.Options.Membership;
import io.shardhss.servicedata.value.Options.Mode;
import io.shardhss.servicedata.value.Options.Obligation;
import io.shardhss.servicedata.value.Options.OnInvocation;
import io.shardhss.servicedata.value.Options.OnRejection;
import io.shardhss.servicedata.value.Options.Presentation;
import io.shardhss.servicedata.value.Options.Restriction;
import io.shardhss.servicedata.value.PerService;
import io.shardhss.servicedata.value.Range;
import io.shardhss.servicedata.value.Service;
import io.shardhss.servicedata.value.Text;
import io.shardhss.servicedata.xml.Declaration;
import io.shardhss.servicedata.xml.Leaf;
import io.shardhss.servicedata.xml.Node;
import io.shardhss.servicedata.xml.Part;
import io.shardhss.servicedata.xml.XmlData;
import java.util.List;

/** MMTEL-Services (§7.2): each service with its user's part and its operator's part. */
public final class MmtelServices {
  public static final Node SCHEMA = XmlData.newSchema();
  private static final Node ROOT =
      SCHEMA.add(simservs("MMTelServices").as("mmtelServices").required());

  /** Not in §7.2.1, but required by the schemas that some servers use. */
  public static final Leaf<Integer> VERSION =
      ROOT.add(element("version"), new Range(0, Integer.MAX_VALUE));

  // §7.2.3 and §7.2.5
  public static final Both OIP = both("oip", "originating-identity-presentation");
  public static final Leaf<Boolean> OIP_OVERRIDE = override(OIP);
  public static final Both OIR = restriction("oir", "originating");
  public static final Leaf<Presentation> OIR_DEFAULT = defaultBehaviour(OIR);
  public static final Leaf<Mode> OIR_MODE = mode(OIR.operator());
  public static final Leaf<Restriction> OIR_RESTRICTION =
      choice(OIR.operator(), element("restriction"), Restriction.ONLY_IDENTITY);
  public static final Both TIP = both("tip", "terminating-identity-presentation");
  public static final Leaf<Boolean> TIP_OVERRIDE = override(TIP);
  public static final Both TIR = restriction("tir", "terminating");
  public static final Leaf<Presentation> TIR_DEFAULT = defaultBehaviour(TIR);
  public static final Leaf<Mode> TIR_MODE = mode(TIR.operator());

  // §7.2.6
  public static final Operator MCID = alone("mcid", "malicious-communication-identification");
  public static final Leaf<Mode> MCID_MODE = mode(MCID);

  // §7.2.8
  public static final Both CDIV = both("cdiv", "communication-diversion");
  public static final Leaf<Integer> USER_NO_REPLY_TIMER =
      CDIV.user().node().add(element("NoReplyTimer"), new Range(5, 180));
  public static final Node DIVERSION_RULES = Rule.setIn(CDIV.user().node());
  public static final Leaf<OnInvocation> ON_INVOCATION =
      choice(
          CDIV.operator(),
          element("communication-retention-on-invocation").as("onInvocation").with(MAY_BE_EMPTY),
          OnInvocation.CLEAR_COMMUNICATION_ON_INVOCATION_OF_DIVERSION);
  public static final Leaf<OnRejection> ON_REJECTION =
      choice(
          CDIV.operator(),
          element("retention-when-diverting-rejected-at-diverted-to-user")
              .as("onRejection")
              .with(MAY_BE_EMPTY),
          OnRejection.NO_ACTION_AT_DIVERTING_USER);
  public static final Leaf<Integer> MAX_DIVERSIONS =
      number(
          "total-number-of-diversions-for-each-communication",
          "maxDiversions",
          Integer.MAX_VALUE,
          5);
  public static final Leaf<Integer> INDICATION_TIMER =
      number("cdiv-indication-timer", "indicationTimer", 60, 0);
  public static final Leaf<Integer> NO_REPLY_TIMER =
      number("communication-forwarding-on-no-reply-timer", "noReplyTimer", 180, 20);

  /** Not in §7.2.8.2.2, but required by the schemas that have {@link #VERSION}. */
  public static final Leaf<Integer> BUFFER_TIMER =
      CDIV.operator()
          .node()
          .add(element("cdivn-buffer-timer").as("bufferTimer"), new Range(0, 86_400), 86_400);

  // §7.2.9 and §7.2.10
  public static final Both CW = both("cw", "communication-waiting");
  public static final Leaf<Boolean> CW_NOTIFY_CALLER =
      CW.operator()
          .node()
          .add(
              element("calling-user-receives-notification-his-call-is-waiting")
                  .as("notifyCaller")
                  .with(MAY_BE_EMPTY)
                  .required(),
              BOOLEAN,
              false);
  public static final Operator HOLD = alone("hold", "communication-hold");

  // §7.2.11. ACR is a rule of the incoming barring (§7.2.7).
  public static final Node BARRING = complete("barring", "communication-barring");
  public static final User ICB_USER =
      user(BARRING, "incomingUser", "incoming-communication-barring");
  public static final Node INCOMING_RULES = Rule.setIn(ICB_USER.node());
  public static final User OCB_USER =
      user(BARRING, "outgoingUser", "outgoing-communication-barring");
  public static final Node OUTGOING_RULES = Rule.setIn(OCB_USER.node());
  public static final Operator ICB_OPERATOR =
      operator(BARRING, "incomingOperator", "incoming-communication-barring");
  public static final Operator OCB_OPERATOR =
      operator(BARRING, "outgoingOperator", "outgoing-communication-barring");

  // §7.2.12 to §7.2.14
  public static final Operator CCBS = alone("ccbs", "completion-of-communication-busy-subscriber");
  public static final Operator CCNR = alone("ccnr", "completion-of-communication-no-reply");
  public static final Operator MWI = alone("mwi", "message-waiting-indication");
  public static final Operator CONF = alone("conf", "conference");

  // §7.2.15
  public static final Operator AOC = alone("aoc", "advice-of-charge");
  private static final Node AOC_TYPES = AOC.node().add(element("service-type").required());
  public static final PerService<Advice> ADVICE =
      PerService.each(List.of(Service.AOC_D, Service.AOC_E, Service.AOC_S), MmtelServices::advice);

  /** ISO 4217's XXX stands for none. */
  public static final Leaf<String> CURRENCY =
      AOC.node()
          .add(
              element("Currency").required(), new Text("[A-Z]{3}", "three capital letters"), "XXX");

  // §7.2.16 and §7.2.22
  public static final Operator ECT = alone("ect", "explicit-communication-transfer");
  public static final Operator CAT = alone("cat", "customized-alerting-tone");

  // §7.2.20
  public static final Node FA = complete("fa", "flexible-alerting");
  public static final User FA_DEFAULT = user(FA, "default", "flexible-alerting-default");
  public static final User FA_SPECIFIC = user(FA, "specific", "flexible-alerting-specific");
  public static final Leaf<String> FA_GROUP =
      FA_SPECIFIC.node().add(element("identity").as("groups").repeated(), URI);
  public static final Leaf<Boolean> FA_GROUP_ACTIVE =
      FA_GROUP.add(attribute("active"), BOOLEAN, true);
  public static final Operator FA_AS_MEMBER =
      operator(FA, element("operator-flexible-alerting").as("operator").with(ALTERNATIVE));
  public static final Leaf<String> FA_DEFAULT_GROUP =
      FA_AS_MEMBER.node().add(element("default-group").required(), URI);
  public static final Operator FA_AS_PILOT =
      operator(
          FA, element("operator-flexible-alerting-group").as("operatorGroup").with(ALTERNATIVE));
  public static final Leaf<String> FA_PILOT =
      FA_AS_PILOT.node().add(element("identity").required(), URI);
  public static final Leaf<GroupType> FA_GROUP_TYPE =
      choice(FA_AS_PILOT, element("group-type"), GroupType.SINGLE_USER);
  public static final Leaf<Membership> FA_MEMBERSHIP =
      choice(FA_AS_PILOT, element("membership"), Membership.PERMANENT);
  public static final Leaf<String> FA_MEMBER =
      FA_AS_PILOT.node().add(element("members").required()).add(element("member").repeated(), URI);
  public static final Leaf<Boolean> FA_MEMBER_ACTIVE = FA_MEMBER.add(attribute("active"), BOOLEAN);

  /** No service, and version 1. */
  public static final XmlData BLANK = new XmlData(SCHEMA.blank().with(VERSION, 1));

  /** The user's part of a service. */
  public record User(Node node, Leaf<Boolean> active) {}

  /** The operator's part of a service. */
  public record Operator(Node node, Leaf<Boolean> authorized) {}

  /** A service that has both parts. */
  public record Both(User user, Operator operator) {}

  /** One kind of advice of charge. Without an obligation it is nil. */
  public record Advice(
      Node node, Leaf<Boolean> activated, Leaf<Boolean> nil, Leaf<Obligation> obligation) {}

  private MmtelServices() {}

  /** Adds {@link #BUFFER_TIMER} to a document whose version shows that its schema needs it. */
  public static Part withBufferTimer(Part root) {
    return root.has(VERSION) && root.has(NO_REPLY_TIMER) ? root.with(BUFFER_TIMER) : root;
  }

  /** A document just as §7.2 has it, for a server whose schema knows no version. */
  public static XmlData unversioned(XmlData document) {
    return document.edit(root -> root.without(VERSION).without(BUFFER_TIMER));
  }

  private static Node complete(String key, String name) {
    return ROOT.add(element("complete-" + name).as(key));
  }

  private static Both both(String key, String name) {
    return both(complete(key, name), name);
  }

  private static Both restriction(String key, String side) {
    return both(
        complete(key, side + "-identity-restriction"), side + "-identity-presentation-restriction");
  }

  private static Both both(Node complete, String name) {
    return new Both(user(complete, "user", name), operator(complete, "operator", name));
  }

  private static Operator alone(String key, String name) {
    return operator(complete(key, name), "operator", name);
  }

  private static User user(Node complete, String key, String name) {
    Node node = complete.add(element(name).as(key).required());
    return new User(node, node.add(attribute("active"), BOOLEAN, true));
  }

  private static Operator operator(Node complete, String key, String name) {
    return operator(complete, element("operator-" + name).as(key).required());
  }

  private static Operator operator(Node complete, Declaration declaration) {
    Node node = complete.add(declaration);
    Leaf<Boolean> authorized = node.add(attribute("authorized").required(), BOOLEAN, false);
    node.add(Declaration.nil(), BOOLEAN);
    return new Operator(node, authorized);
  }

  private static Advice advice(Service kind) {
    Node node = AOC_TYPES.add(element("operator-" + Choice.name(kind)).as(kind.key()));
    return new Advice(
        node,
        node.add(attribute("activated").required(), BOOLEAN, false),
        node.add(Declaration.nil(), BOOLEAN),
        node.add(
            element("aoc-obligatory-type").as("obligation").required(),
            new Choice<>(
                List.of(Obligation.INFORMATION, Obligation.CHARGING), List.of("AoCI", "AoCC"))));
  }

  private static Leaf<Boolean> override(Both service) {
    return service
        .operator()
        .node()
        .add(
            element("restriction-override"),
            new Flag("override-not-active", "override-active"),
            false);
  }

  private static Leaf<Presentation> defaultBehaviour(Both service) {
    return service
        .user()
        .node()
        .add(
            element("default-behaviour"),
            Choice.named(Presentation.class),
            Presentation.PRESENTATION_RESTRICTED);
  }

  private static Leaf<Mode> mode(Operator operator) {
    return choice(operator, element("mode"), Mode.PERMANENT);
  }

  private static <E extends Enum<E>> Leaf<E> choice(
      Operator operator, Declaration name, E initial) {
    return operator.node().add(name.required(), Choice.named(initial.getDeclaringClass()), initial);
  }

  private static Leaf<Integer> number(String name, String key, int max, int initial) {
    return CDIV.operator().node().add(element(name).as(key).required(), new Range(0, max), initial);
  }
}
