package io.shardhss.servicedata.schema;

import static io.shardhss.servicedata.schema.Simservs.simservs;
import static io.shardhss.servicedata.xml.Declaration.element;

import io.shardhss.servicedata.value.Choice;
import io.shardhss.servicedata.value.Range;
import io.shardhss.servicedata.value.Text;
import io.shardhss.servicedata.value.Type;
import io.shardhss.servicedata.xml.Declaration;
import io.shardhss.servicedata.xml.Leaf;
import io.shardhss.servicedata.xml.Node;
import io.shardhss.servicedata.xml.XmlData;

/** IMS-CAMEL-Services (§11.3). Where the schemas give a positiveInteger from 0, 0 is allowed. */
public final class Camel {
  private static final Text NUMBER = digits(40);
  private static final Range CAUSE = new Range(0, 254);
  private static final Choice<OriginatingPoint> O_POINTS = Choice.named(OriginatingPoint.class);
  private static final Choice<TerminatingPoint> T_POINTS = Choice.named(TerminatingPoint.class);

  public static final Node SCHEMA = XmlData.newSchema();
  private static final Node ROOT =
      SCHEMA.add(simservs("im-csi-information").as("camel").required());
  public static final Leaf<Phase> PHASE =
      ROOT.add(
          element("supported-imssf-camel-phases").as("phase").required(),
          Choice.named(Phase.class));
  private static final Node INFO =
      ROOT.add(element("camel-subscription-info").as("subscription").required());

  // §11.3.3
  public static final Csi O_CSI =
      csi("o", element("o-bcsm-camel-TDP-data-list").required(), "o-bcsm-camel-TDP-data");
  public static final Leaf<OriginatingPoint> O_POINT = point(O_CSI.trigger(), "o", O_POINTS);
  public static final Scf O_SCF = scf(O_CSI.trigger());

  // §11.3.4
  public static final Node O_CRITERIA = criteria("o-IM-bcsm-camel-TDP-criteria", "oCriteria");
  public static final Leaf<OriginatingPoint> O_CRITERIA_POINT = point(O_CRITERIA, "o", O_POINTS);
  private static final Node DESTINATION = O_CRITERIA.add(element("destination-number-criteria"));
  public static final Leaf<Match> MATCH =
      DESTINATION.add(element("match-type").required(), Choice.named(Match.class));
  public static final Leaf<String> DESTINATION_NUMBER =
      DESTINATION
          .add(element("destination-number-list"))
          .add(element("destination-number").as("numbers").upTo(10), NUMBER);
  public static final Leaf<Integer> DESTINATION_LENGTH =
      DESTINATION
          .add(element("destination-number-length-list"))
          .add(element("destination-number-length").as("lengths").upTo(3), new Range(1, 15));
  public static final BasicService O_BASIC_SERVICE = basicService(O_CRITERIA);
  public static final Leaf<CallType> CALL_TYPE =
      O_CRITERIA.add(element("call-type-criteria").as("callType"), Choice.named(CallType.class));
  public static final Leaf<Integer> O_CAUSE =
      O_CRITERIA.add(element("o-cause-value-criteria").as("causes").upTo(5), CAUSE);

  // §11.3.5
  public static final Csi D_CSI =
      csi("d", element("dp-analysed-info-criteria-list"), "dp-analysed-info-criteria");
  public static final Leaf<String> DIALLED_NUMBER =
      D_CSI.trigger().add(element("dialled-number").required(), NUMBER);
  public static final Scf D_SCF = scf(D_CSI.trigger());

  // §11.3.6
  public static final Csi VT_CSI =
      csi("vt", element("t-bcsm-camel-TDP-data-list").required(), "t-bcsm-camel-TDP-data");
  public static final Leaf<TerminatingPoint> VT_POINT = point(VT_CSI.trigger(), "t", T_POINTS);
  public static final Scf VT_SCF = scf(VT_CSI.trigger());

  // §11.3.7
  public static final Node VT_CRITERIA = criteria("vt-bcsm-camel-TDP-criteria", "vtCriteria");
  public static final Leaf<TerminatingPoint> VT_CRITERIA_POINT = point(VT_CRITERIA, "t", T_POINTS);
  public static final BasicService VT_BASIC_SERVICE = basicService(VT_CRITERIA);
  public static final Leaf<Integer> VT_CAUSE =
      VT_CRITERIA.add(element("t-cause-value-criteria").as("causes").upTo(5), CAUSE);

  /** One subscription, with its up to ten triggers. */
  public record Csi(Node node, Node trigger, Leaf<Integer> capability, Leaf<String> active) {}

  /** The gsmSCF that a trigger calls. */
  public record Scf(Leaf<Integer> serviceKey, Leaf<String> address, Leaf<Handling> handling) {}

  /** One of up to five basic services in a criterion. */
  public record BasicService(Node node, Leaf<String> bearerService, Leaf<String> teleservice) {}

  /** The CAMEL phase that the IM-SSF supports. */
  public enum Phase {
    PHASE1,
    PHASE2,
    PHASE3,
    PHASE4
  }

  /** A detection point of an originating call. */
  public enum OriginatingPoint {
    COLLECTED_INFO,
    ROUTE_SELECT_FAILURE
  }

  /** A detection point of a terminating call. */
  public enum TerminatingPoint {
    TERM_ATTEMPT_AUTHORIZED,
    T_BUSY,
    T_NO_ANSWER
  }

  /** What becomes of a call when the gsmSCF fails. */
  public enum Handling {
    CONTINUE_CALL,
    RELEASE_CALL
  }

  /** What a matching destination does to a trigger. */
  public enum Match {
    INHIBITING,
    ENABLING
  }

  /** The calls that a criterion is for. */
  public enum CallType {
    FORWARDED,
    NOT_FORWARDED
  }

  private Camel() {}

  private static Csi csi(String kind, Declaration list, String trigger) {
    Node node = INFO.add(element(kind + "-IM-CSI"));
    return new Csi(
        node,
        node.add(list.as("triggerList")).add(element(trigger).as("triggers").required().upTo(10)),
        node.add(element("camel-capability-handling"), new Range(1, 16)),
        node.mark(element("csi-active").as("active")));
  }

  private static Node criteria(String name, String key) {
    return INFO.add(element(name + "-list").as(key + "List"))
        .add(element(name).as("criteria").required().upTo(10));
  }

  private static <E> Leaf<E> point(Node parent, String side, Type<E> type) {
    return parent.add(
        element(side + "-bcsm-trigger-detection-point").as("detectionPoint").required(), type);
  }

  private static Scf scf(Node trigger) {
    return new Scf(
        trigger.add(element("service-key").required(), new Range(0, Integer.MAX_VALUE)),
        trigger.add(element("gsm-SCF-address").required(), NUMBER),
        trigger.add(element("default-call-handling").required(), Choice.named(Handling.class)));
  }

  /** §11.3.2 leaves out the complexType around its sequence. */
  private static BasicService basicService(Node criteria) {
    Node node = criteria.add(element("basic-service-criteria").as("basicServices").upTo(5));
    return new BasicService(
        node,
        node.add(element("ext-bearer-service"), digits(10)),
        node.add(element("ext-tele-service"), digits(10)));
  }

  private static Text digits(int most) {
    return new Text(
        "[a-eA-E0-9]{1," + most + "}", "1 to " + most + " digits or letters from A to E");
  }
}
